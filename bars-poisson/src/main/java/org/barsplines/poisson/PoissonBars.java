package org.barsplines.poisson;

import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.spline.Domain;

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
    private final GlmPrior prior;

    private PoissonBars(CurveSampler sampler, CoefficientDraws draws, GlmPrior prior) {
        this.prior = prior;
        this.sampler = sampler;
        this.draws = draws;
    }

    public static Builder builder() {
        return new Builder();
    }

    public PoissonFit fit(BinnedCounts data) {
        return new PoissonFit(sampler.fit(model(data)), prior);
    }

    /** Fits event times without bins. The domain is their window. */
    public PoissonFit fit(EventTimes data) {
        return new PoissonFit(sampler.fit(model(data)), prior);
    }

    /** The model of event times, for callers who run the reversible-jump step on their own. */
    public CurveModel<GlmState> model(EventTimes data) {
        Domain domain = sampler.domain();
        Checks.require(
                domain == null || domain.equals(data.window()),
                "the domain must be the events' window, but is %s",
                String.valueOf(domain));
        return new EventsModel(data, draws, prior);
    }

    /** The model of counts, for callers who run the reversible-jump step on their own. */
    public CurveModel<GlmState> model(BinnedCounts data) {
        return new CountsModel(data, sampler.domain(), draws, prior);
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private CoefficientDraws draws = CoefficientDraws.exact();

        private GlmPrior prior = GlmPrior.RANDOM_WALK;

        private Builder() {}

        /** The random walk by default; BIC is the papers' score. */
        public Builder coefficientPrior(GlmPrior choice) {
            prior = choice;
            return this;
        }

        public Builder coefficientDraws(CoefficientDraws method) {
            draws = method;
            return this;
        }

        public PoissonBars build() {
            return new PoissonBars(prior == GlmPrior.BIC ? sampler() : shrinkingSampler(), draws, prior);
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
