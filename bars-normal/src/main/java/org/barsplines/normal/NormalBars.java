package org.barsplines.normal;

import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;

/**
 * Fits a free-knot spline to points with Normal noise (DiMatteo, Genovese and Kass 2001). Immutable and reusable.
 *
 * <pre>{@code
 * NormalFit fit = NormalBars.builder().seed(1).build().fit(Observations.of(x, y));
 * List<Estimate> curve = fit.curve().estimates(x, 0.95);
 * }</pre>
 */
public final class NormalBars {
    private final CurveSampler sampler;
    private final CoefficientPrior prior;

    private NormalBars(CurveSampler sampler, CoefficientPrior prior) {
        this.sampler = sampler;
        this.prior = prior;
    }

    public static Builder builder() {
        return new Builder();
    }

    public NormalFit fit(Observations data) {
        return new NormalFit(sampler.fit(model(data)));
    }

    /** The model itself, for callers who run the reversible-jump step on their own. */
    public CurveModel<NormalState> model(Observations data) {
        return new NormalModel(data, sampler.domain(), prior, sampler.sizes());
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private CoefficientPrior prior = CoefficientPrior.RANDOM_WALK;

        private Builder() {}

        public Builder coefficientPrior(CoefficientPrior choice) {
            prior = choice;
            return this;
        }

        public NormalBars build() {
            return new NormalBars(prior == CoefficientPrior.RANDOM_WALK ? shrinkingSampler() : sampler(), prior);
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
