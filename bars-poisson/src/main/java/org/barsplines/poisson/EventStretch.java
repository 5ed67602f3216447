package org.barsplines.poisson;

import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.BasisPiece;
import org.barsplines.core.internal.Cubics;
import org.jspecify.annotations.Nullable;

/**
 * The point-process log-likelihood on one stretch: Σ f(t) from the events' moments, less exposure × ∫ exp f by
 * Gauss–Legendre quadrature on panels that are halved until f is tame. Its cost does not grow with the events.
 */
final class EventStretch implements Stretch {
    private static final double TAME_SWING = 2;
    private static final int DEEPEST = 30;
    /** The logarithm of a rate, in events over the whole record, that cannot matter. */
    private static final double NEGLIGIBLE = -25;
    /** And of one that no data could support; halving its panels would be a waste. */
    private static final double ABSURD = 45;

    private final double[] eventMoments;
    private final double halfWidth;
    private final double logExposure;

    /** Takes Σ s^0..3 over the events, the prior's included. */
    EventStretch(double[] eventMoments, double halfWidth, double logExposure) {
        this.eventMoments = eventMoments;
        this.halfWidth = halfWidth;
        this.logExposure = logExposure;
    }

    @Override
    public double logLikelihood(double[] cubics, int at) {
        return sumOverEvents(cubics, at) - expectedEvents(cubics, at);
    }

    double expectedEvents(double[] cubics, int at) {
        return integrate(cubics, at, 0, halfWidth, 0, null);
    }

    @Override
    public double expand(double[] cubics, int at, double[] moments) {
        double[] rate = new double[BasisPiece.WEIGHT_MOMENTS];
        double expected = integrate(cubics, at, 0, halfWidth, 0, rate);
        for (int power = 0; power < rate.length; power++) {
            moments[power] += rate[power];
        }
        for (int power = 0; power < 4; power++) {
            moments[rate.length + power] += eventMoments[power] - rate[power];
        }
        return sumOverEvents(cubics, at) - expected;
    }

    /** The rate is in events over the whole record here, which keeps the score the same in any unit of time. */
    private double sumOverEvents(double[] cubics, int at) {
        return (cubics[at] + logExposure) * eventMoments[0]
                + cubics[at + 1] * eventMoments[1]
                + cubics[at + 2] * eventMoments[2]
                + cubics[at + 3] * eventMoments[3];
    }

    private double integrate(
            double[] cubics, int at, double centre, double half, int depth, double @Nullable [] moments) {
        double[] local = Cubics.shifted(cubics, at, centre);
        double level = local[0] + logExposure;
        double c1 = local[1] * half;
        double c2 = local[2] * half * half;
        double c3 = local[3] * half * half * half;
        // The higher powers count more, since they are what the quadrature finds hard.
        double swing = Math.abs(c1) + 2 * Math.abs(c2) + 4 * Math.abs(c3);
        if (!(level < ABSURD && swing < Double.POSITIVE_INFINITY)) {
            return Double.POSITIVE_INFINITY;
        }
        if (swing > TAME_SWING && level + swing > NEGLIGIBLE && depth < DEEPEST) {
            double left = integrate(cubics, at, centre - half / 2, half / 2, depth + 1, moments);
            return Double.isInfinite(left)
                    ? left
                    : left + integrate(cubics, at, centre + half / 2, half / 2, depth + 1, moments);
        }
        double sum = 0;
        for (int i = 0; i < Cubics.GAUSS_POINTS; i++) {
            double node = Cubics.gaussNode(i);
            double term = half * Cubics.gaussWeight(i) * Math.exp(level + node * (c1 + node * (c2 + node * c3)));
            sum += term;
            for (int power = 0; moments != null && power < moments.length; power++) {
                moments[power] += term;
                term *= centre + half * node;
            }
        }
        return sum;
    }
}
