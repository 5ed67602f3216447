package org.barsplines.core.internal.noise;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Logarithms;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * Heavy-tailed noise of scale 1: Student's t, but for a small share of wild values that are Cauchy and five times as
 * wide. Without those, a few gross errors would force ν down, and all the ordinary points would be used less well.
 */
public final class TailLaw {
    /** The square of the wild values' scale. */
    private static final double WILD_VARIANCE = 25;

    private static final double WILD_HEIGHT = 1 / (Math.PI * Math.sqrt(WILD_VARIANCE));
    private static final double NEAR_SQUARE = 4;
    private static final int BISECTIONS = 30;

    private final double nu;
    private final double inverseNu;
    private final double share;
    private final double logHeight;
    private @Nullable StudentScores ordinary;

    /** That of a draw, which is the Normal if it has no heavy tails. */
    public TailLaw(NoiseDraw draw) {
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

    private double wildDensity(double square) {
        return share * WILD_HEIGHT / (1 + square * (1 / WILD_VARIANCE));
    }

    private StudentScores ordinary() {
        if (ordinary == null) {
            ordinary = new StudentScores(nu);
        }
        return ordinary;
    }

    double logDensity(double t) {
        return share == 0 ? ordinary().logDensity(t) : Math.log(ordinaryDensity(t * t) + wildDensity(t * t));
    }

    /** The probability of a value above the size of this one. */
    private double beyond(double t) {
        double tail = ordinary().probability(-Math.abs(t));
        return share == 0
                ? tail
                : (1 - share) * tail + share * Math.atan(Math.sqrt(WILD_VARIANCE) / Math.abs(t)) / Math.PI;
    }

    double probability(double t) {
        return t < 0 ? beyond(t) : 1 - beyond(t);
    }

    /** The standard Normal value that has the same probability below it. */
    double score(double t) {
        return share == 0
                ? ordinary().score(t)
                : Math.copySign(Math.sqrt(2) * Erf.erfcInv(Math.max(1e-15, Math.min(1, 2 * beyond(t)))), t);
    }

    /** The value with this probability below it. */
    public double quantile(double probability) {
        double tail = Math.min(probability, 1 - probability);
        double low = 0;
        double high = 40;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            boolean further = beyond(Math.sinh(middle)) > tail;
            low = further ? middle : low;
            high = further ? high : middle;
        }
        return Math.copySign(Math.sinh(low), probability - 0.5);
    }

    /** The log density of values with these squares, given the square of the scale. */
    double logDensity(double[] squares, double variance) {
        if (share == 0) {
            return StudentT.logDensity(nu, squares, variance);
        }
        double[] densities = new double[squares.length];
        double inverse = 1 / variance;
        for (int i = 0; i < squares.length; i++) {
            densities[i] = ordinaryDensity(squares[i] * inverse) + wildDensity(squares[i] * inverse);
        }
        return LogSums.logProduct(densities) - squares.length * Math.log(variance) / 2;
    }

    /** The same, jointly with these rows and no others being wild, which is far quicker. */
    double logDensity(double[] squares, double variance, int[] wild) {
        double[] wildSquares = Sorting.permute(squares, wild);
        return StudentT.logDensity(nu, squares, variance)
                - StudentT.logDensity(nu, wildSquares, variance)
                + StudentT.logDensity(1, wildSquares, WILD_VARIANCE * variance)
                + wild.length * Math.log(share)
                + (squares.length - wild.length) * Math.log1p(-share);
    }

    /** Draws which rows are wild. */
    int[] drawWild(double[] squares, double variance, RandomGenerator random) {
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

    /** Draws each row's precision, given those. */
    double[] drawPrecisions(double[] squares, double variance, int[] wild, RandomGenerator random) {
        double[] precisions = new double[squares.length];
        StudentT.drawPrecisions(nu, squares, variance, precisions, random);
        for (int row : wild) {
            precisions[row] = 2 * Variates.gamma(1, random) / (WILD_VARIANCE + squares[row] / variance);
        }
        return precisions;
    }
}
