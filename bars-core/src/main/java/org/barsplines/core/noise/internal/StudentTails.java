package org.barsplines.core.noise.internal;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Logarithms;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.jspecify.annotations.Nullable;

/**
 * Heavy-tailed noise of scale 1: Student's t, but for a small share of wild values that are Cauchy and five times as
 * wide. Without those, a few gross errors would force ν down, and all the ordinary points would be used less well.
 */
final class StudentTails implements TailLaw {
    /** The square of the wild values' scale. */
    private static final double WILD_VARIANCE = 25;

    private static final double WILD_HEIGHT = 1 / (Math.PI * Math.sqrt(WILD_VARIANCE));
    private static final double NEAR_SQUARE = 4;

    private final double nu;
    private final double inverseNu;
    private final double share;
    private final double logHeight;
    private @Nullable StudentScores ordinary;

    /** That of a draw, which is the Normal if it has no heavy tails. */
    StudentTails(NoiseDraw draw) {
        inverseNu = draw.strength(Noise.HEAVY_TAILED);
        nu = 1 / inverseNu;
        share = draw.outlierShare();
        logHeight = StudentT.logNormaliser(nu) + Math.log1p(-share);
    }

    private double ordinaryDensity(double square) {
        double ratio = square * inverseNu;
        return Exponentials.of(
                logHeight - (nu + 1) / 2 * (ratio <= 1 ? Logarithms.ofOnePlus(ratio) : Math.log(1 + ratio)));
    }

    /** The same for many squares times a factor, in loops that are vectorised. */
    private double[] ordinaryDensities(double[] squares, double factor) {
        double perSquare = factor * inverseNu;
        double[] values = new double[squares.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = squares[i] * perSquare;
        }
        Logarithms.ofOnePlus(values, values, values.length);
        double power = (nu + 1) / 2;
        for (int i = 0; i < values.length; i++) {
            double ratio = squares[i] * perSquare;
            values[i] = logHeight - power * (ratio <= 1 ? values[i] : Math.log(1 + ratio));
        }
        Exponentials.inPlace(values, 0, values.length);
        return values;
    }

    private double wildDensity(double square) {
        return share * WILD_HEIGHT / (1 + square * (1 / WILD_VARIANCE));
    }

    private StudentScores ordinary() {
        if (ordinary == null) {
            ordinary = new StudentScores(nu);
        }
        return ordinary;
    }

    @Override
    public double heaviness() {
        return 4 * inverseNu + 8 * share;
    }

    @Override
    public double logDensity(double t) {
        return share == 0 ? ordinary().logDensity(t) : Math.log(ordinaryDensity(t * t) + wildDensity(t * t));
    }

    @Override
    public double beyond(double t) {
        double tail = ordinary().probability(-Math.abs(t));
        return share == 0
                ? tail
                : (1 - share) * tail + share * Math.atan(Math.sqrt(WILD_VARIANCE) / Math.abs(t)) / Math.PI;
    }

    @Override
    public double score(double t) {
        return share == 0 ? ordinary().score(t) : TailLaw.super.score(t);
    }

    @Override
    public double logDensity(double[] squares, double variance) {
        if (share == 0) {
            return StudentT.logDensity(nu, squares, variance);
        }
        double inverse = 1 / variance;
        double[] densities = ordinaryDensities(squares, inverse);
        for (int i = 0; i < squares.length; i++) {
            densities[i] += wildDensity(squares[i] * inverse);
        }
        return LogSums.logProduct(densities) - squares.length * Math.log(variance) / 2;
    }

    @Override
    public double logDensity(double[] squares, double variance, int[] wild) {
        double[] wildSquares = Sorting.permute(squares, wild);
        return StudentT.logDensity(nu, squares, variance)
                - StudentT.logDensity(nu, wildSquares, variance)
                + StudentT.logDensity(1, wildSquares, WILD_VARIANCE * variance)
                + wild.length * Math.log(share)
                + (squares.length - wild.length) * Math.log1p(-share);
    }

    @Override
    public int[] drawWild(double[] squares, double variance, RandomGenerator random) {
        IntStream.Builder rows = IntStream.builder();
        double inverse = 1 / variance;
        // Up to two scales out, a uniform variate above this settles it.
        double mostProbable = wildDensity(0) / (wildDensity(0) + ordinaryDensity(NEAR_SQUARE));
        for (int i = 0; i < squares.length; i++) {
            double square = squares[i] * inverse;
            double uniform = random.nextDouble();
            if ((square > NEAR_SQUARE || uniform <= mostProbable)
                    && uniform * (wildDensity(square) + ordinaryDensity(square)) <= wildDensity(square)) {
                rows.add(i);
            }
        }
        return rows.build().toArray();
    }

    @Override
    public double[] drawPrecisions(double[] squares, double variance, int[] wild, RandomGenerator random) {
        double[] precisions = new double[squares.length];
        StudentT.drawPrecisions(nu, squares, variance, precisions, random);
        for (int row : wild) {
            precisions[row] = 2 * Variates.gamma(1, random) / (WILD_VARIANCE + squares[row] / variance);
        }
        return precisions;
    }
}
