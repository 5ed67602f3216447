package org.barsplines.poisson;

import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmState;

/**
 * Fits a rate whose logarithm is a free-knot spline (Wallstrom, Liebner and Kass 2008). Immutable and reusable.
 *
 * <pre>{@code
 * var fit = PoissonBars.builder().seed(1).build().fit(BinnedCounts.of(times, counts).withTrials(60));
 * Interval peakTime = fit.peak().location().interval(0.95);
 * }</pre>
 */
public final class PoissonBars {
    private final CurveSampler sampler;
    private final CoefficientDraws draws;

    private PoissonBars(CurveSampler sampler, CoefficientDraws draws) {
        this.sampler = sampler;
        this.draws = draws;
    }

    public static Builder builder() {
        return new Builder();
    }

    public PoissonFit fit(BinnedCounts data) {
        return new PoissonFit(sampler.fit(model(data)));
    }

    /** The model itself, for callers who run the reversible-jump step on their own. */
    public CurveModel<GlmState> model(BinnedCounts data) {
        return new CountsModel(data, sampler.domain(), draws);
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private CoefficientDraws draws = CoefficientDraws.exact();

        private Builder() {}

        public Builder coefficientDraws(CoefficientDraws method) {
            draws = method;
            return this;
        }

        public PoissonBars build() {
            return new PoissonBars(sampler(), draws);
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
