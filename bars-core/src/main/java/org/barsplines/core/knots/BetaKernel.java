package org.barsplines.core.knots;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.hipparchus.special.Beta;

/** The kernel of DiMatteo, Genovese and Kass (2001). */
record BetaKernel(double tau) implements KnotKernel {
    @Override
    public double draw(double source, RandomGenerator random) {
        double left = Variates.gamma(source * tau, random);
        return left / (left + Variates.gamma((1 - source) * tau, random));
    }

    @Override
    public double density(double target, double source) {
        double a = source * tau;
        double b = (1 - source) * tau;
        return Math.exp((a - 1) * Math.log(target) + (b - 1) * Math.log1p(-target) - Beta.logBeta(a, b));
    }
}
