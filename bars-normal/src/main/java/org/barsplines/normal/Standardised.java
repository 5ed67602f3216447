package org.barsplines.normal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.jspecify.annotations.Nullable;

/**
 * The response as level + scale × (line + residual), where line + residual has mean 0 and sum of squares 1. Every
 * spline space holds the line, and fitting only the residual keeps the digits that an offset or a trend would take.
 */
final class Standardised {
    final double level;
    final double scale;
    final double intercept;
    final double slope;
    final double[] residuals;
    final double residualSquares;
    /** Null if all are equal; otherwise scaled to a mean of 1. */
    final double @Nullable [] weights;

    final double meanWeight;

    /** Takes over the arrays, which are in order of position. */
    Standardised(double[] positions, double[] y, double @Nullable [] givenWeights) {
        meanWeight = givenWeights == null ? 1 : Moments.mean(givenWeights);
        weights = givenWeights == null || Arrays.stream(givenWeights).allMatch(w -> w == givenWeights[0])
                ? null
                : Arrays.stream(givenWeights).map(w -> w / meanWeight).toArray();
        int size = y.length;
        double origin = y[0];
        double shift = sum(size, i -> y[i] - origin) / size;
        level = origin + shift;
        Arrays.setAll(y, i -> y[i] - origin - shift);
        double largest = Arrays.stream(y).map(Math::abs).max().orElseThrow();
        scale = largest == 0 ? 0 : largest * Math.sqrt(sum(size, i -> (y[i] / largest) * (y[i] / largest)));
        Arrays.setAll(y, i -> largest == 0 ? 0 : y[i] / scale);
        double middle = sum(size, i -> positions[i]) / size;
        slope = sum(size, i -> (positions[i] - middle) * y[i])
                / sum(size, i -> (positions[i] - middle) * (positions[i] - middle));
        intercept = -slope * middle;
        Arrays.setAll(y, i -> y[i] - slope * (positions[i] - middle));
        residuals = y;
        residualSquares = sum(size, i -> y[i] * y[i]);
    }

    /** A rough guess at the part of the residual that is signal, taking differences of neighbours for noise. */
    double smoothSquares() {
        return residualSquares - sum(residuals.length - 1, i -> Math.pow(residuals[i + 1] - residuals[i], 2)) / 2;
    }

    /**
     * The smallest change between neighbours, if it recurs and some do not change at all, as with rounding; otherwise
     * 0.
     */
    double step(double[] positions) {
        double[] changes = new double[residuals.length - 1];
        Arrays.setAll(
                changes, i -> Math.abs(residuals[i + 1] - residuals[i] + slope * (positions[i + 1] - positions[i])));
        double least = Arrays.stream(changes)
                .filter(change -> change > Weighing.RESOLVABLE_SHARE)
                .min()
                .orElse(0);
        long repeats = Arrays.stream(changes).filter(change -> change < least).count();
        return repeats > 0
                        && Arrays.stream(changes)
                                        .filter(change -> change >= least && change < 1.01 * least)
                                        .count()
                                > 2
                ? least
                : 0;
    }

    /** The weighted product of two residuals. */
    double product(Standardised other) {
        return sum(residuals.length, i -> residuals[i] * other.residuals[i]);
    }

    /** A weighted sum; streams compensate for rounding. */
    private double sum(int size, IntToDoubleFunction term) {
        return IntStream.range(0, size)
                .mapToDouble(i -> weights == null ? term.applyAsDouble(i) : weights[i] * term.applyAsDouble(i))
                .sum();
    }
}
