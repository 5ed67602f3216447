package org.barsplines.core.glm;

import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;

/** How coefficients are drawn given the knots, when their posterior is not Normal. */
public final class CoefficientDraws {
    private static final CoefficientDraws EXACT =
            new CoefficientDraws((conditional, random) -> new DirectionSweeps(conditional).draw(random));

    private final BiFunction<Conditional, RandomGenerator, double[]> method;

    private CoefficientDraws(BiFunction<Conditional, RandomGenerator, double[]> method) {
        this.method = method;
    }

    /** The default: sweeps that leave the true posterior invariant, also where it is skewed. */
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
                double[] z = Variates.normals(current.length, random);
                double[] candidate = conditional.fromStandard(z);
                double candidateWeight = conditional.logRatio(candidate) + Moments.dot(z, z) / 2;
                if (step == 0 && candidateWeight > threshold) {
                    return candidate;
                }
                if (Variates.logUniform(random) < candidateWeight - logWeight) {
                    current = candidate;
                    logWeight = candidateWeight;
                }
            }
            return current;
        });
    }

    double[] draw(Conditional conditional, RandomGenerator random) {
        return method.apply(conditional, random);
    }
}
