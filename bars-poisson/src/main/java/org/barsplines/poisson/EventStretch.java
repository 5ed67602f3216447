package org.barsplines.poisson;

import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.GaussRule;
import org.barsplines.core.spline.internal.BasisPiece;
import org.jspecify.annotations.Nullable;

/**
 * The point-process log-likelihood on one stretch: Σ f(t) from the events' moments, less exposure × ∫ exp f by
 * Gauss–Legendre quadrature on panels that are halved until f is tame. Its cost does not grow with the events.
 */
final class EventStretch implements Stretch {
    /** The swings at which a panel's integral is right to about 1e-10 of itself, and to about 1e-3. */
    private static final double FINE_SWING = 2;

    private static final double COARSE_SWING = 12;

    /** Below both of these, five nodes give the expected events to a few millionths of an event. */
    private static final double GENTLE_SWING = 0.5;

    private static final double GENTLE_LOG_MASS = 6;
    private static final int DEEPEST = 30;
    private static final int GRADIENT = BasisPiece.WEIGHT_MOMENTS;
    private static final double LOG_2 = Math.log(2);
    /** The logarithm of an expected number of events that cannot matter. */
    private static final double NEGLIGIBLE = -14;
    /** The logarithm of a rate, in events over the whole record, that no data could support. */
    private static final double ABSURD = 45;

    private final double[] eventMoments;
    private final double[] pieces;
    private final double logExposure;

    /** Takes Σ s^0..3 over the events, the prior's included, and the {@link Exposure#pieces} that were observed. */
    EventStretch(double[] eventMoments, double[] pieces, double logExposure) {
        this.eventMoments = eventMoments;
        this.pieces = pieces;
        this.logExposure = logExposure;
    }

    @Override
    public double logLikelihood(double[] cubics, int at) {
        return sumOverEvents(cubics, at) - expectedEvents(cubics, at);
    }

    double expectedEvents(double[] cubics, int at) {
        return integrate(cubics, at, null);
    }

    private double integrate(double[] cubics, int at, double @Nullable [] moments) {
        double sum = 0;
        for (int piece = 0; piece < pieces.length; piece += 3) {
            sum += integrate(cubics, at, pieces[piece], pieces[piece + 1], pieces[piece + 2], 0, moments);
        }
        return sum;
    }

    @Override
    public double expand(double[] cubics, int at, double[] moments) {
        for (int power = 0; power < 4; power++) {
            moments[GRADIENT + power] += eventMoments[power];
        }
        double expected = integrate(cubics, at, moments);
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
            double[] cubics, int at, double centre, double half, double share, int depth, double @Nullable [] moments) {
        double cubic = cubics[at + 3];
        double square = cubics[at + 2];
        double level = logExposure + cubics[at] + centre * (cubics[at + 1] + centre * (square + centre * cubic));
        double c1 = (cubics[at + 1] + centre * (2 * square + 3 * centre * cubic)) * half;
        double c2 = (square + 3 * centre * cubic) * half * half;
        double c3 = cubic * half * half * half;
        // The higher powers count more, since they are what the quadrature finds hard.
        double swing = Math.abs(c1) + 2.5 * Math.abs(c2) + 5 * Math.abs(c3);
        if (!(level < ABSURD && swing < Double.POSITIVE_INFINITY)) {
            return Double.POSITIVE_INFINITY;
        }
        // A bound on the logarithm of the panel's expected events; the fewer they are, the rougher it may be.
        double logMass =
                level + Math.abs(c1) + Math.max(0, c2) + Math.abs(c3) + LOG_2 * (Math.getExponent(share * half) + 2);
        if (logMass < NEGLIGIBLE && moments == null) {
            return 0;
        }
        double tame = Math.max(FINE_SWING, Math.min(COARSE_SWING, 5.5 - (logMass < 0 ? 0.5 : 0.25) * logMass));
        if (swing > tame && logMass >= NEGLIGIBLE && depth < DEEPEST) {
            double left = integrate(cubics, at, centre - half / 2, half / 2, share, depth + 1, moments);
            return Double.isInfinite(left)
                    ? left
                    : left + integrate(cubics, at, centre + half / 2, half / 2, share, depth + 1, moments);
        }
        GaussRule rule =
                swing < GENTLE_SWING && logMass < GENTLE_LOG_MASS ? GaussRule.FIVE_POINTS : GaussRule.EIGHT_POINTS;
        if (moments != null) {
            return addPanel(rule, share == 1 ? level : level + Math.log(share), c1, c2, c3, centre, half, moments);
        }
        double sum = 0;
        for (int i = 0; i < rule.size(); i++) {
            double node = rule.node(i);
            sum += rule.weight(i) * Exponentials.of(level + node * (c1 + node * (c2 + node * c3)));
        }
        return share * half * sum;
    }

    /**
     * Adds a panel's rate to the curvature and takes it from the gradient. The sums stay in registers until the end.
     */
    private static double addPanel(
            GaussRule rule,
            double level,
            double c1,
            double c2,
            double c3,
            double centre,
            double half,
            double[] moments) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double sum6 = 0;
        for (int i = 0; i < rule.size(); i++) {
            double node = rule.node(i);
            double term = half * rule.weight(i) * Exponentials.of(level + node * (c1 + node * (c2 + node * c3)));
            double s = centre + half * node;
            double square = s * s;
            double cubed = term * s * square;
            sum0 += term;
            sum1 += term * s;
            sum2 += term * square;
            sum3 += cubed;
            sum4 += cubed * s;
            sum5 += cubed * square;
            sum6 += cubed * s * square;
        }
        moments[0] += sum0;
        moments[1] += sum1;
        moments[2] += sum2;
        moments[3] += sum3;
        moments[4] += sum4;
        moments[5] += sum5;
        moments[6] += sum6;
        moments[GRADIENT] -= sum0;
        moments[GRADIENT + 1] -= sum1;
        moments[GRADIENT + 2] -= sum2;
        moments[GRADIENT + 3] -= sum3;
        return sum0;
    }
}
