package org.barsplines.core.summary;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.hipparchus.special.Erf;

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
        SplitChains ranks = split.rankNormalised();
        double folded =
                split.map(value -> Math.abs(value - median)).rankNormalised().rhat();
        double lowTail = split.map(value -> value <= low ? 1 : 0).effectiveSize();
        double highTail = split.map(value -> value <= high ? 1 : 0).effectiveSize();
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

    private SplitChains map(DoubleUnaryOperator function) {
        double[] mapped = new double[values.length];
        Arrays.setAll(mapped, i -> function.applyAsDouble(values[i]));
        return new SplitChains(mapped, halves);
    }

    private SplitChains rankNormalised() {
        int[] order = Sorting.order(values);
        double[] scores = new double[values.length];
        for (int from = 0, to = 0; from < order.length; from = to) {
            do {
                to++;
            } while (to < order.length && values[order[to]] == values[order[from]]);
            double rank = (from + 1 + to) / 2.0;
            double score = Math.sqrt(2) * Erf.erfInv(2 * (rank - 0.375) / (order.length + 0.25) - 1);
            for (int i = from; i < to; i++) {
                scores[order[i]] = score;
            }
        }
        return new SplitChains(scores, halves);
    }

    private double[] perHalf(ToDoubleFunction<double[]> statistic) {
        double[] results = new double[halves];
        Arrays.setAll(results, h -> statistic.applyAsDouble(Arrays.copyOfRange(values, h * length, (h + 1) * length)));
        return results;
    }

    private double rhat() {
        double between = Moments.variance(perHalf(Moments::mean));
        double within = Moments.mean(perHalf(Moments::variance));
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
        double[] means = perHalf(Moments::mean);
        double[] centred = new double[values.length];
        Arrays.setAll(centred, i -> values[i] - means[i / length]);
        double variance = autocovariance(centred, 0);
        double within = variance * length / (length - 1);
        double overall = variance + Moments.variance(means);
        return lag -> lag == 0 ? 1 : 1 - (within - autocovariance(centred, lag)) / overall;
    }

    private double autocovariance(double[] centred, int lag) {
        double sum = 0;
        for (int start = 0; start < centred.length; start += length) {
            for (int i = start + lag; i < start + length; i++) {
                sum += centred[i] * centred[i - lag];
            }
        }
        return sum / centred.length;
    }
}
