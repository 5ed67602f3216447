package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Link;
import org.barsplines.report.Figure;

/**
 * The rows of a fit as plots show them.
 *
 * @param y each row's
 * @param sizes what each row's mean is the curve times
 * @param fitted that mean for a size of 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Scatter(double[] y, double[] sizes, double[] fitted, Link link) {
    private static final int MOST_BINS = 50;

    /** The information that a bin should have, as so many events would. */
    private static final double BIN_INFORMATION = 4;

    /** Each row's y for a size of 1, with the other terms taken out, given the curve at its x. */
    double[] onCurve(IntToDoubleFunction curve) {
        return Figure.column(
                y.length,
                row -> link == Link.LOG
                        ? y[row] / sizes[row] * curve.applyAsDouble(row) / fitted[row]
                        : y[row] / sizes[row] - fitted[row] + curve.applyAsDouble(row));
    }

    /** The rows in order of some input, in runs of neighbours if single ones say too little to be seen. */
    public List<int[]> bins(double[] input) {
        int[] order = IntStream.range(0, y.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> input[row]))
                .mapToInt(row -> row)
                .toArray();
        double information = sum(order, row -> sizes[row] * link.slopeAt(fitted[row]));
        if (link == Link.IDENTITY || information > y.length || Arrays.stream(y).anyMatch(value -> value % 1 != 0)) {
            return Arrays.stream(order).mapToObj(row -> new int[] {row}).toList();
        }
        int count = (int) Math.max(Math.min(y.length, 8), Math.min(MOST_BINS, information / BIN_INFORMATION));
        List<int[]> bins = new ArrayList<>();
        for (int from = 0, to = 0; from < order.length; from = to) {
            to = Math.min(order.length, from + Math.max(1, order.length / count));
            // A few rows left over would make a wild point of their own.
            to = 2 * (order.length - to) < to - from ? order.length : to;
            while (to < order.length && input[order[to]] == input[order[to - 1]]) {
                to++;
            }
            bins.add(Arrays.copyOfRange(order, from, to));
        }
        return bins;
    }

    /** The mean of some figure over a bin, by its rows' sizes. */
    public double mean(int[] bin, IntToDoubleFunction figure) {
        return sum(bin, row -> sizes[row] * figure.applyAsDouble(row)) / sum(bin, row -> sizes[row]);
    }

    /** How far a bin lies from the fit, on the link's scale. */
    double workingResidual(int[] bin) {
        return excess(bin) / sum(bin, row -> sizes[row] * link.slopeAt(fitted[row]));
    }

    /** The same in standard deviations, if its rows are single trials. */
    public double pearsonResidual(int[] bin) {
        return excess(bin) / Math.sqrt(sum(bin, row -> link.slopeAt(fitted[row])));
    }

    private double excess(int[] bin) {
        return sum(bin, row -> y[row] - sizes[row] * fitted[row]);
    }

    private static double sum(int[] rows, IntToDoubleFunction figure) {
        return Arrays.stream(rows).mapToDouble(figure).sum();
    }
}
