package org.barsplines.core.knots;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;

/** The kernel of DiMatteo, Genovese and Kass (2001). */
record BetaKernel(double tau) implements KnotKernel {
    private static final double STIRLING_FROM = 7;

    @Override
    public double draw(double source, RandomGenerator random) {
        double left = Variates.gamma(source * tau, random);
        return left / (left + Variates.gamma((1 - source) * tau, random));
    }

    @Override
    public double density(double target, double source) {
        double a = source * tau;
        double b = (1 - source) * tau;
        // Stirling's form of Γ(τ)/(Γ(a)Γ(b)), in which the large terms cancel: a birth needs this for every knot.
        double exponent = a * Math.log(target / source)
                + b * Math.log((1 - target) / (1 - source))
                + stirlingError(tau)
                - stirlingError(a)
                - stirlingError(b);
        return Math.exp(exponent) * Math.sqrt(a * (1 - source) / (2 * Math.PI)) / (target * (1 - target));
    }

    /** ln Γ(x) less (x − ½) ln x − x + ½ ln 2π, to within 2·10⁻¹². */
    private static double stirlingError(double x) {
        if (x < STIRLING_FROM) {
            double shifted = x;
            double product = 1;
            for (; shifted < STIRLING_FROM; shifted++) {
                product *= shifted;
            }
            return stirlingError(shifted)
                    + (shifted - 0.5) * Math.log(shifted)
                    - (x - 0.5) * Math.log(x)
                    - (shifted - x)
                    - Math.log(product);
        }
        double inverse = 1 / x;
        double square = inverse * inverse;
        return inverse
                * (1 / 12.0 - square * (1 / 360.0 - square * (1 / 1260.0 - square * (1 / 1680.0 - square / 1188))));
    }
}
