package org.barsplines.poisson;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A logistic law a little wider than a parameter's posterior, from which it is proposed afresh. */
record Guide(double centre, double scale) {
    /** The scale for each standard deviation of the posterior, which makes the two about as high at the centre. */
    private static final double WIDTH = 0.65;

    /** From a parabola through three points; null if they do not show a summit close by. */
    static @Nullable Guide near(double at, double step, DoubleUnaryOperator logDensity) {
        double left = logDensity.applyAsDouble(at - step);
        double right = logDensity.applyAsDouble(at + step);
        double bend = 2 * logDensity.applyAsDouble(at) - left - right;
        double shift = (right - left) / 2 / bend;
        return bend > 0 && Math.abs(shift) < 3 ? new Guide(at + step * shift, WIDTH * step / Math.sqrt(bend)) : null;
    }

    double draw(RandomGenerator random) {
        double odds = random.nextExponential();
        odds /= random.nextExponential();
        return centre + scale * Math.log(odds);
    }

    /** Up to a constant. */
    double logDensity(double parameter) {
        double distance = Math.abs(parameter - centre) / scale;
        return -distance - 2 * Math.log1p(Math.exp(-distance));
    }
}
