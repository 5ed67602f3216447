package org.barsplines.normal;

import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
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
        NormalModel model = normalModel(data);
        NormalFit fit = new NormalFit(sampler.fit(model), model);
        if (!fit.discardsOneSide()) {
            return fit;
        }
        NormalModel ofMean = NormalModel.of(data, sampler.domain(), prior, sampler.knotPrior(), noise, true);
        return new NormalFit(sampler.fit(ofMean), ofMean);
    }

    /** The model, for callers who run its kernels on their own. */
    public CurveModel<Scored<Knots>> model(Observations data) {
        return normalModel(data);
    }

    private NormalModel normalModel(Observations data) {
        return NormalModel.of(data, sampler.domain(), prior, sampler.knotPrior(), noise, false);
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
            return new NormalBars(sampler(), prior, noise != null ? noise : walk ? Noise.auto() : Noise.plain());
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
