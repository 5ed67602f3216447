package org.barsplines.poisson;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.term.Terms;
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
    /** Fewer trials say too little about how trials differ, so the default takes them for Poisson. */
    public static final int FEWEST_TRIALS = 4;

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
        CountsModel model = CountsModel.of(data, sampler.domain(), draws, prior, noise, null);
        return new PoissonFit(sampler.fit(model), prior, model);
    }

    /** Fits event times without bins. The domain is their window. */
    public PoissonFit fit(EventTimes data) {
        return fit(checked(data), sampler);
    }

    private PoissonFit fit(EventTimes data, CurveSampler own) {
        TrialNoise trials = trialNoise(data);
        double tempering =
                trials != null ? trials.variation.tempering() : noise.isForced() ? 1 : Bursts.dispersion(data);
        return new PoissonFit(
                own.fit(new EventsModel(data, draws, prior, tempering, trials)), prior, data, tempering, trials);
    }

    /** Fits the mean rate of a population to the events of at least three of its units, by their names. */
    public PopulationFit fit(Map<String, EventTimes> units) {
        Checks.require(
                units.size() >= Terms.FEWEST_SUBJECTS,
                "a population needs at least %d subjects, but there %s; fit each on its own",
                Terms.FEWEST_SUBJECTS,
                units.size() == 1 ? "is 1" : "are " + units.size());
        List<EventTimes> events = List.copyOf(units.values());
        List<PoissonFit> fits = sampler.roughly(events, this::fit);
        EventTimes pooled = EventTimes.pooled(events);
        double tempering = Math.max(
                1,
                IntStream.range(0, fits.size())
                                .mapToDouble(unit ->
                                        events.get(unit).size() * fits.get(unit).tempering())
                                .sum()
                        / Math.max(1, pooled.size()));
        return PopulationFit.of(
                sampler.fit(new EventsModel(checked(pooled), draws, prior, tempering, null)),
                pooled,
                tempering,
                units,
                fits);
    }

    /** Fits the counts of events in bins of this width, with the noise of events. */
    public PoissonFit fit(EventTimes data, double binWidth) {
        TrialNoise trials = trialNoise(checked(data));
        CountsModel model = CountsModel.of(data.binned(binWidth), data.window(), draws, prior, Noise.plain(), trials);
        return new PoissonFit(
                sampler.fit(model), prior, data, trials == null ? 1 : trials.variation.tempering(), trials);
    }

    private @Nullable TrialNoise trialNoise(EventTimes data) {
        if (noise.allowed(List.of(Noise.TRIALS)).isEmpty()) {
            return null;
        }
        Checks.require(
                !noise.isForced() || (data.knowsTrials() && data.trials() > 1),
                "noise between trials needs at least 2 trials, and each event's trial; %s",
                data.knowsTrials() ? "there is 1" : "these events do not name theirs");
        return noise.isForced() || (data.knowsTrials() && data.trials() >= FEWEST_TRIALS) ? new TrialNoise(data) : null;
    }

    /** The model of Poisson event times, for callers who run the reversible-jump step on their own. */
    public CurveModel<Scored<Knots>> model(EventTimes data) {
        return new EventsModel(checked(data), draws, prior, 1, null);
    }

    private EventTimes checked(EventTimes data) {
        Domain domain = sampler.domain();
        Checks.require(
                domain == null || domain.equals(data.window()),
                "the domain must be the events' window, but is %s",
                String.valueOf(domain));
        return data;
    }

    /** The model of counts, for callers who run its kernels on their own. */
    public CurveModel<Scored<Knots>> model(BinnedCounts data) {
        return CountsModel.of(data, sampler.domain(), draws, prior, noise, null);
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

        /**
         * By default the data choose whether counts are overdispersed or correlated, and events that know their trials
         * get {@link Noise#TRIALS}. Under BIC the default is plain.
         */
        public Builder noise(Noise choice) {
            noise = choice;
            return this;
        }

        public PoissonBars build() {
            return new PoissonBars(
                    sampler(),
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
