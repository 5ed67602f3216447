package org.barsplines.normal;

import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.noise.NormalNoise;
import org.barsplines.core.noise.Noise;
import org.jspecify.annotations.Nullable;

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
    private final Noise noise;

    private NormalBars(CurveSampler sampler, CoefficientPrior prior, Noise noise) {
        this.noise = noise;
        this.sampler = sampler;
        this.prior = prior;
    }

    public static Builder builder() {
        return new Builder();
    }

    public NormalFit fit(Observations data) {
        NormalModel model = new NormalModel(data, sampler.domain(), prior, sampler.sizes());
        Noise kinds = noise.within(NormalNoise.KINDS, model.design());
        Checks.require(
                !model.isStraight() || !kinds.isForced() || kinds.kinds().isEmpty(),
                "y lies on a straight line, so it has no noise to model; use plain noise");
        Noise sought = model.isStraight() && !kinds.isForced() ? Noise.among() : kinds;
        return new NormalFit(sampler.fit(model, sought, () -> NoisyNormalModel.of(model, sought)), model);
    }

    /** The model with plain noise, for callers who run the reversible-jump step on their own. */
    public CurveModel<NormalState> model(Observations data) {
        return new NormalModel(data, sampler.domain(), prior, sampler.sizes());
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private CoefficientPrior prior = CoefficientPrior.RANDOM_WALK;

        private @Nullable Noise noise;

        private Builder() {}

        public Builder coefficientPrior(CoefficientPrior choice) {
            prior = choice;
            return this;
        }

        /** By default the data choose under the random walk, and the noise is plain under the papers' priors. */
        public Builder noise(Noise choice) {
            noise = choice;
            return this;
        }

        public NormalBars build() {
            boolean walk = prior == CoefficientPrior.RANDOM_WALK;
            return new NormalBars(
                    walk ? shrinkingSampler() : sampler(),
                    prior,
                    noise != null ? noise : walk ? Noise.auto() : Noise.plain());
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
