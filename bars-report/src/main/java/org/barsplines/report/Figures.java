package org.barsplines.report;

import java.util.SortedMap;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Unit;

/** Plots that every model's report has. */
public final class Figures {
    private static final int TRACE_POINTS = 500;
    private static final int TRACE_CHAINS = 8;
    private static final int HISTOGRAM_BINS = 40;

    private Figures() {}

    /** Each chain's draws in order, which were kept every {@code thin} iterations. */
    public static Figure trace(String name, Sample sample, int thin) {
        Figure figure = new Figure("Trace of " + name, "iteration after warm-up", Unit.NUMBER, name);
        double[] values = sample.values();
        int perChain = values.length / sample.chainCount();
        int step = (perChain + TRACE_POINTS - 1) / TRACE_POINTS;
        for (int chain = 0; chain < Math.min(TRACE_CHAINS, sample.chainCount()); chain++) {
            int first = chain * perChain;
            figure.trace(
                    "chain " + (chain + 1),
                    chain,
                    Figure.column(perChain / step, i -> (i * step + 1.0) * thin),
                    Figure.column(perChain / step, i -> values[first + i * step]));
        }
        return figure.caption("Chains that have converged overlap and show no drift.");
    }

    /** The probability of each value of a quantity that counts something. */
    public static Figure counts(String title, String label, Sample sample) {
        SortedMap<Integer, Double> shares = sample.frequencies();
        int first = shares.firstKey();
        int size = shares.lastKey() - first + 1;
        return new Figure(title, label, Unit.NUMBER, "posterior probability")
                .categories(IntStream.range(first, first + size)
                        .mapToObj(String::valueOf)
                        .toList())
                .bars(
                        "",
                        0,
                        Figure.column(size, i -> i),
                        Figure.column(size, i -> shares.getOrDefault(first + i, 0.0)));
    }

    /** The distribution of a quantity, without its outermost thousandths. */
    public static Figure histogram(String title, String label, Unit unit, Sample sample) {
        double low = sample.quantile(0.001);
        double width = (sample.quantile(0.999) - low) / (HISTOGRAM_BINS - 1);
        double[] shares = new double[width > 0 ? HISTOGRAM_BINS : 1];
        double[] values = sample.values();
        for (double value : values) {
            long bin = width > 0 ? Math.round((value - low) / width) : 0;
            if (bin >= 0 && bin < shares.length) {
                shares[(int) bin] += 1.0 / values.length;
            }
        }
        return new Figure(title, label, unit, "posterior probability")
                .bars("", 0, Figure.column(shares.length, i -> low + i * width), shares);
    }
}
