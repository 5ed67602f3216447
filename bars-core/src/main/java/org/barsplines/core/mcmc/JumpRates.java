package org.barsplines.core.mcmc;

import org.barsplines.core.internal.Checks;

/** How often to try a birth or a death: b(k) = c·min(1, p(k+1)/p(k)) and d(k) = c·min(1, p(k−1)/p(k)). */
public final class JumpRates {
    /** The published value of c. */
    public static final double USUAL_CONSTANT = 0.4;

    private final double[] birth;
    private final double[] death;

    public JumpRates(SizePrior prior, double constant) {
        Checks.require(constant > 0 && constant <= 0.5, "the jump constant must lie in (0, 0.5], but is %s", constant);
        birth = new double[prior.max() + 2];
        death = new double[prior.max() + 2];
        for (int k = prior.min(); k < prior.max(); k++) {
            double odds = Math.exp(prior.logProbability(k + 1) - prior.logProbability(k));
            birth[k] = constant * Math.min(1, odds);
            death[k + 1] = constant * Math.min(1, 1 / odds);
        }
    }

    public double birth(int size) {
        return birth[size];
    }

    public double death(int size) {
        return death[size];
    }

    /**
     * The reverse over the forward probability of a birth from this size, where the death picks one of the size + 1
     * parts at random. Divide by the new part's density for the Hastings ratio.
     */
    public double birthOdds(int size) {
        return death[size + 1] / (birth[size] * (size + 1));
    }
}
