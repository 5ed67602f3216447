package org.barsplines.normal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.Units;
import org.jspecify.annotations.Nullable;

/**
 * The response in {@link Units} that give it a mean of 0 and a sum of squares of 1. Where the curve holds every line at
 * no charge, its trend is taken off too, which keeps the digits that it would take.
 */
final class Standardised {
    final Units units;
    final double[] residuals;
    final double residualSquares;

    /** Null if all are equal; otherwise scaled to a mean of 1. */
    final double @Nullable [] weights;

    final double meanWeight;

    /** The smallest change between neighbours, if it recurs and some do not change at all, as with rounding; or 0. */
    final double step;

    /** Takes over the arrays, which are in order of position. */
    Standardised(double[] positions, double[] y, double @Nullable [] givenWeights, boolean detrends) {
        meanWeight = givenWeights == null ? 1 : Moments.mean(givenWeights);
        weights = givenWeights == null || Arrays.stream(givenWeights).allMatch(w -> w == givenWeights[0])
                ? null
                : Arrays.stream(givenWeights).map(w -> w / meanWeight).toArray();
        int size = y.length;
        double origin = y[0];
        double shift = sum(size, i -> y[i] - origin) / size;
        Arrays.setAll(y, i -> y[i] - origin - shift);
        double largest = Vectors.largest(y);
        double scale = largest == 0 ? 0 : largest * Math.sqrt(sum(size, i -> (y[i] / largest) * (y[i] / largest)));
        Arrays.setAll(y, i -> largest == 0 ? 0 : y[i] / scale);
        step = step(y);
        double middle = sum(size, i -> positions[i]) / size;
        double slope = detrends
                ? sum(size, i -> (positions[i] - middle) * y[i])
                        / sum(size, i -> (positions[i] - middle) * (positions[i] - middle))
                : 0;
        Arrays.setAll(y, i -> y[i] - slope * (positions[i] - middle));
        units = new Units(origin + shift, scale, -slope * middle, slope);
        residuals = y;
        residualSquares = sum(size, i -> y[i] * y[i]);
    }

    private static double step(double[] y) {
        double[] changes = new double[y.length - 1];
        Arrays.setAll(changes, i -> Math.abs(y[i + 1] - y[i]));
        double least = Arrays.stream(changes)
                .filter(change -> change > Regression.RESOLVABLE_SHARE)
                .min()
                .orElse(0);
        return Arrays.stream(changes).anyMatch(change -> change < least)
                        && Arrays.stream(changes)
                                        .filter(change -> change >= least && change < 1.01 * least)
                                        .count()
                                > 2
                ? least
                : 0;
    }

    /** A rough guess at the noise's sum of squares, from the differences of neighbours. */
    double roughSquares() {
        return sum(residuals.length - 1, i -> Math.pow(residuals[i + 1] - residuals[i], 2)) / 2;
    }

    /** A weighted sum; streams compensate for rounding. */
    private double sum(int size, IntToDoubleFunction term) {
        return IntStream.range(0, size)
                .mapToDouble(i -> weights == null ? term.applyAsDouble(i) : weights[i] * term.applyAsDouble(i))
                .sum();
    }
}
