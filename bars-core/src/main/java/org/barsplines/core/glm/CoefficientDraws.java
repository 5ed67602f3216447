package org.barsplines.core.glm;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.hipparchus.special.Gamma;

/** How coefficients are drawn given the knots, when their posterior is not Normal. */
public final class CoefficientDraws {
    private static final CoefficientDraws EXACT = new CoefficientDraws(CoefficientDraws::drawExactly);
    private static final double IMPORTANCE_DEGREES = 20;

    private final BiFunction<Conditional, RandomGenerator, Weighted> method;

    /** A draw with the logarithm of its importance weight. */
    static final class Weighted {
        final double[] coefficients;
        final double logWeight;

        Weighted(double[] coefficients, double logWeight) {
            this.coefficients = coefficients;
            this.logWeight = logWeight;
        }
    }

    private CoefficientDraws(BiFunction<Conditional, RandomGenerator, Weighted> method) {
        this.method = method;
    }

    private static Weighted drawExactly(Conditional conditional, RandomGenerator random) {
        double[] quick =
                conditional.maximum().penalty() instanceof Walk ? IndependenceSteps.draw(conditional, random) : null;
        return new Weighted(quick != null ? quick : new DirectionSweeps(conditional).draw(random), 0);
    }

    /** The default: steps that leave the true posterior invariant, also where it is skewed. */
    public static CoefficientDraws exact() {
        return EXACT;
    }

    /** The rule of Wallstrom, Liebner and Kass (2008) with their settings: 3 steps and a threshold of −10. */
    public static CoefficientDraws metropolis() {
        return metropolis(3, -10);
    }

    /**
     * Keeps a draw from the Normal approximation unless its log acceptance ratio against the maximum is below the
     * threshold; then takes so many independence Metropolis steps. It is approximate where counts are few.
     */
    public static CoefficientDraws metropolis(int steps, double threshold) {
        Checks.atLeast("the number of Metropolis steps", steps, 1);
        Checks.require(!Double.isNaN(threshold), "the Metropolis threshold must be a number");
        return new CoefficientDraws((conditional, random) -> {
            double[] current = conditional.mode();
            double logWeight = 0;
            for (int step = 0; step < steps; step++) {
                Weighted candidate = IndependenceSteps.propose(conditional, random);
                if (step == 0 && candidate.logWeight > threshold) {
                    return new Weighted(candidate.coefficients, 0);
                }
                if (Variates.logUniform(random) < candidate.logWeight - logWeight) {
                    current = candidate.coefficients;
                    logWeight = candidate.logWeight;
                }
            }
            return new Weighted(current, 0);
        });
    }

    /**
     * Section 3.2 of DiMatteo, Genovese and Kass (2001): draws from a multivariate t around the maximum, weighted by
     * the likelihood over its approximation. The weights degenerate where counts are few.
     */
    public static CoefficientDraws importance() {
        return new CoefficientDraws((conditional, random) -> {
            double[] z = Variates.normals(conditional.basis().dimension(), random);
            double half = IMPORTANCE_DEGREES / 2;
            double spread = Math.sqrt(half / Variates.gamma(half, random));
            Arrays.setAll(z, i -> spread * z[i]);
            // Relative to the Normal density's constant, so that weights compare across numbers of knots.
            double logProposal = Gamma.logGamma(half + z.length / 2.0)
                    - Gamma.logGamma(half)
                    - z.length / 2.0 * Math.log(half)
                    - (half + z.length / 2.0) * Math.log1p(Moments.dot(z, z) / IMPORTANCE_DEGREES);
            double[] coefficients = conditional.fromStandard(z);
            double logWeight = conditional.logRatio(coefficients) - logProposal;
            return new Weighted(Double.isFinite(logWeight) ? coefficients : conditional.mode(), logWeight);
        });
    }

    Weighted draw(Conditional conditional, RandomGenerator random) {
        return method.apply(conditional, random);
    }
}
