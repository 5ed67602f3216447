package org.barsplines.poisson;

import java.util.List;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.jspecify.annotations.Nullable;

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
    private final Noise noise;

    private PoissonBars(CurveSampler sampler, CoefficientDraws draws, GlmPrior prior, Noise noise) {
        this.noise = noise;
        this.prior = prior;
        this.sampler = sampler;
        this.draws = draws;
    }

    public static Builder builder() {
        return new Builder();
    }

    public PoissonFit fit(BinnedCounts data) {
        CountsModel model = new CountsModel(data, sampler.domain(), draws, prior);
        Noise kinds = noise.within(List.of(Noise.OVERDISPERSED), model.design());
        return new PoissonFit(
                sampler.fit(model, kinds, () -> new DispersedCountsModel(model, kinds)), prior, model.bins);
    }

    /** Fits event times without bins. The domain is their window. */
    public PoissonFit fit(EventTimes data) {
        CurveModel<GlmState> model = model(data);
        noise.within(List.of(), model.design());
        return new PoissonFit(sampler.fit(model), prior, null);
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

    /** The model of Poisson counts, for callers who run the reversible-jump step on their own. */
    public CurveModel<GlmState> model(BinnedCounts data) {
        return new CountsModel(data, sampler.domain(), draws, prior);
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private CoefficientDraws draws = CoefficientDraws.exact();

        private GlmPrior prior = GlmPrior.RANDOM_WALK;

        private @Nullable Noise noise;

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

        /** By default the data choose whether counts are overdispersed, but under BIC they are Poisson. Events are. */
        public Builder noise(Noise choice) {
            noise = choice;
            return this;
        }

        public PoissonBars build() {
            return new PoissonBars(
                    prior == GlmPrior.BIC ? sampler() : shrinkingSampler(),
                    draws,
                    prior,
                    noise != null ? noise : prior == GlmPrior.BIC ? Noise.plain() : Noise.auto());
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
