package org.barsplines.core.summary;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;

/** Chains cut in halves, with the R-hat and effective sample size of Vehtari et al. (2021). */
final class SplitChains {
    private static final int SHORTEST_HALF = 3;
    private static final int EXACT_LAGS = 500;

    private final double[] values;
    private final int halves;
    private final int length;

    private SplitChains(double[] values, int halves) {
        this.values = values;
        this.halves = halves;
        this.length = values.length / halves;
    }

    /** Cuts each chain in two, without its middle draw if its length is odd. */
    static SplitChains split(double[] values, int chains) {
        int perChain = values.length / chains;
        int half = perChain / 2;
        double[] kept = new double[2 * chains * half];
        for (int chain = 0; chain < chains; chain++) {
            System.arraycopy(values, chain * perChain, kept, 2 * chain * half, half);
            System.arraycopy(values, (chain + 1) * perChain - half, kept, (2 * chain + 1) * half, half);
        }
        return new SplitChains(kept, 2 * chains);
    }

    static Convergence assess(double[] values, int chains) {
        SplitChains split = split(values, chains);
        if (split.undefined()) {
            return new Convergence(Double.NaN, Double.NaN, Double.NaN);
        }
        double[] scratch = values.clone();
        double median = Estimate.quantile(scratch, 0.5);
        double low = Estimate.quantile(scratch, 0.05);
        double high = Estimate.quantile(scratch, 0.95);
        int[] order = Sorting.order(split.values);
        SplitChains ranks = split.rankNormalised(order);
        SplitChains distances = split.distancesFrom(median);
        double folded = distances.rankNormalised(distances.unfold(order)).rhat();
        double lowTail = split.indicatorUpTo(low).effectiveSize();
        double highTail = split.indicatorUpTo(high).effectiveSize();
        return new Convergence(
                defined(ranks.rhat(), folded).max().orElse(Double.NaN),
                ranks.effectiveSize(),
                defined(lowTail, highTail).min().orElse(Double.NaN));
    }

    static DoubleStream defined(double... figures) {
        return Arrays.stream(figures).filter(figure -> !Double.isNaN(figure));
    }

    private boolean undefined() {
        boolean varies = false;
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
            varies |= value != values[0];
        }
        return length < SHORTEST_HALF || !varies;
    }

    private SplitChains distancesFrom(double centre) {
        double[] distances = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            distances[i] = Math.abs(values[i] - centre);
        }
        return new SplitChains(distances, halves);
    }

    private SplitChains indicatorUpTo(double bound) {
        double[] indicator = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            indicator[i] = values[i] <= bound ? 1 : 0;
        }
        return new SplitChains(indicator, halves);
    }

    /** The increasing order of the values, from an order in which they fall and then rise. */
    private int[] unfold(int[] valley) {
        int[] order = new int[valley.length];
        for (int left = 0, right = valley.length - 1; left <= right; ) {
            int place = right - left;
            order[place] = values[valley[left]] > values[valley[right]] ? valley[left++] : valley[right--];
        }
        return order;
    }

    private SplitChains rankNormalised(int[] order) {
        NormalScores table = NormalScores.of(order.length);
        double[] scores = new double[values.length];
        for (int from = 0, to = 0; from < order.length; from = to) {
            do {
                to++;
            } while (to < order.length && values[order[to]] == values[order[from]]);
            double score = table.ofTies(from, to);
            for (int i = from; i < to; i++) {
                scores[order[i]] = score;
            }
        }
        return new SplitChains(scores, halves);
    }

    /** Writes each value less the mean of its half, and returns the means. */
    private double[] centre(double[] centred) {
        double[] means = new double[halves];
        for (int half = 0; half < halves; half++) {
            int start = half * length;
            double mean = Moments.mean(Arrays.copyOfRange(values, start, start + length));
            for (int i = start; i < start + length; i++) {
                centred[i] = values[i] - mean;
            }
            means[half] = mean;
        }
        return means;
    }

    private double rhat() {
        double[] centred = new double[values.length];
        double between = Moments.variance(centre(centred));
        double within = Moments.dot(centred, centred) / (halves * (length - 1.0));
        return Math.sqrt(between / within + (length - 1.0) / length);
    }

    /** Sums autocorrelations in pairs while they stay positive and fall (Geyer 1992). */
    double effectiveSize() {
        if (undefined()) {
            return Double.NaN;
        }
        IntToDoubleFunction rho = autocorrelation();
        double time = -1;
        double previous = Double.POSITIVE_INFINITY;
        int lag = 0;
        while (lag < length - 5) {
            double pair = rho.applyAsDouble(lag) + rho.applyAsDouble(lag + 1);
            if (!(pair > 0)) {
                break;
            }
            previous = Math.min(previous, pair);
            // Far out the sequence is smooth, so one pair stands for several and the cost stays near linear.
            int pairs = lag < EXACT_LAGS ? 1 : Math.min(lag / 64, (length - 4 - lag) / 2);
            time += 2 * pairs * previous;
            lag += 2 * pairs;
        }
        time += Math.max(0, rho.applyAsDouble(lag));
        return values.length / Math.max(lag == 0 ? 2 : time, 1 / Math.log10(values.length));
    }

    private IntToDoubleFunction autocorrelation() {
        double[] centred = new double[values.length];
        double[] means = centre(centred);
        Autocovariance covariance = new Autocovariance(centred, length);
        double variance = covariance.at(0);
        double within = variance * length / (length - 1);
        double overall = variance + Moments.variance(means);
        return lag -> lag == 0 ? 1 : 1 - (within - covariance.at(lag)) / overall;
    }
}
