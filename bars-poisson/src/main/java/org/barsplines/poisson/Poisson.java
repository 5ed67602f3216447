package org.barsplines.poisson;

import java.util.Optional;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.internal.Moments;

/** Counts whose mean is their exposure times a rate. Overdispersed, they are negative binomial. */
final class Poisson implements ResponseFamily {
    /** Half an event keeps the maximum finite where a neuron falls silent. */
    static final double PRIOR_EVENTS = 0.5;

    /** This is added to θ. Below it, zeros hardly bound a rate from above, and its posterior mean runs away. */
    private static final double LEAST_THETA = 0.01;

    @Override
    public String name() {
        return "poisson";
    }

    @Override
    public String description() {
        return "Fit a rate to counts in bins.";
    }

    @Override
    public Link link() {
        return Link.LOG;
    }

    @Override
    public Law law(double dispersion) {
        return new CountLaw(dispersion);
    }

    @Override
    public Optional<String> fault(double y, double size) {
        return y >= 0 && y <= 1e12 && y == Math.rint(y)
                ? Optional.empty()
                : Optional.of("a whole number from 0 to 1e12");
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Imagined imagined() {
        return new Imagined(PRIOR_EVENTS, 0);
    }

    /** A priori the excess of variance over Poisson's at the mean count has a median of twice that variance. */
    @Override
    public Optional<Dispersion> dispersion(double[] y, double[] sizes) {
        double meanCount = Math.max(Moments.mean(y), 1.0 / y.length);
        return Optional.of(Dispersion.extra(
                normal -> 1 / (LEAST_THETA + meanCount / (2 * Math.exp(1.7 * normal))),
                "negative binomial, with theta = 0.01 + mean count / excess and ln excess ~ N(ln 2, 1.7^2)"));
    }
}
