package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmLikelihood;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.glm.Replication;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** Poisson BARS on binned counts. */
final class CountsModel extends GlmModel {
    /** Half an event keeps the maximum finite where a neuron falls silent. */
    static final double PRIOR_EVENTS = 0.5;

    private static final double FAR_BELOW = Math.log(1000);
    private static final int MANY_BINS = 40;
    private static final double BINS_PER_KNOT = 2.5;

    final PooledBins bins;
    private final CoefficientDraws draws;
    private final GlmPrior prior;
    private final List<String> assumptions;
    private final double events;
    private final Noise noise;
    private final Supplier<Overdispersion> dispersion;
    private final @Nullable TrialNoise trials;

    /** Counts whose noise the request may allow to be overdispersed. */
    static CountsModel of(
            BinnedCounts data, @Nullable Domain domain, CoefficientDraws draws, GlmPrior prior, Noise request) {
        PooledBins bins = new PooledBins(data, domain);
        return new CountsModel(
                bins,
                data.assumptions(),
                draws,
                prior,
                request.within(List.of(Noise.OVERDISPERSED), bins.design),
                null);
    }

    /** Counts that pool some trials over the whole domain. */
    static CountsModel ofTrials(
            BinnedCounts data, Domain domain, CoefficientDraws draws, GlmPrior prior, @Nullable TrialNoise trials) {
        return new CountsModel(
                new PooledBins(data, domain), data.assumptions(), draws, prior, TrialNoise.request(trials), trials);
    }

    private CountsModel(
            PooledBins bins,
            List<String> assumptions,
            CoefficientDraws draws,
            GlmPrior prior,
            Noise noise,
            @Nullable TrialNoise trials) {
        super(bins.design, tempered(bins, trials == null ? 1 : trials.variation.tempering()), Link.LOG, draws, prior);
        this.bins = bins;
        this.assumptions = assumptions;
        this.draws = draws;
        this.prior = prior;
        this.noise = noise;
        this.trials = trials;
        dispersion = new Lazy<>(() -> new Overdispersion(noise, bins));
        events = Arrays.stream(bins.counts).sum();
    }

    private static Family tempered(PooledBins bins, double tempering) {
        UnaryOperator<double[]> tempered =
                values -> Arrays.stream(values).map(value -> value / tempering).toArray();
        return new PoissonFamily(tempered.apply(bins.counts), tempered.apply(bins.exposures), PRIOR_EVENTS);
    }

    private boolean mayDisperse() {
        return noise.kinds().contains(Noise.OVERDISPERSED);
    }

    @Override
    public Noise noise() {
        return noise;
    }

    @Override
    public Map<String, String> priors() {
        Map<String, String> priors = withRatePriors(super.priors(), trials);
        if (mayDisperse()) {
            priors.put("overdispersed", noise.describe(Noise.OVERDISPERSED, Overdispersion.PRIOR));
        }
        return priors;
    }

    /** Adds what counts and event times share. */
    static Map<String, String> withRatePriors(Map<String, String> others, @Nullable TrialNoise trials) {
        Map<String, String> priors = new HashMap<>(others);
        priors.put("level", "half an event is added, spread in proportion to exposure");
        if (trials != null) {
            priors.put("trials", TrialNoise.DESCRIPTION);
        }
        return priors;
    }

    @Override
    protected Family family(NoiseDraw drawn) {
        return dispersion.get().family(drawn);
    }

    @Override
    protected NoiseDraw firstNoise() {
        return mayDisperse() && noise.isForced() ? dispersion.get().at(-1) : NoiseDraw.PLAIN;
    }

    @Override
    protected Sampler<GlmState> newNoiseKernel(GlmLikelihood likelihood) {
        return mayDisperse() ? dispersion.get().kernel(likelihood) : super.newNoiseKernel(likelihood);
    }

    @Override
    public List<GlmState> noisyStarts(GlmState simplest, RandomGenerator random) {
        return mayDisperse() ? List.of(dispersion.get().fit(newLikelihood(), simplest, random)) : List.of();
    }

    /**
     * The likelihood sees the rate only at bin centres, and between nearly empty bins its logarithm is free to swing
     * by tens. This is the most that a summit or an end rises above the centres beside it, not counting those far
     * below the peak. It ignores the curve's level, so the total keeps its Gamma posterior.
     */
    @Override
    protected double overshoot(Spline spline) {
        double[] turns = spline.turningPoints();
        double[] summits = Arrays.copyOf(turns, turns.length + 2);
        summits[turns.length] = bins.design.observed().lower();
        summits[turns.length + 1] = bins.design.observed().upper();
        double overshoot = 0;

        double highestBeside = Double.NEGATIVE_INFINITY;
        double[] beside = new double[summits.length];
        for (int i = 0; i < summits.length; i++) {
            int right = Sorting.countBelow(bins.centres, summits[i]);
            beside[i] = Math.max(
                    spline.value(bins.centres[Math.max(0, right - 1)]),
                    spline.value(bins.centres[Math.min(bins.centres.length - 1, right)]));
            highestBeside = Math.max(highestBeside, beside[i]);
        }
        for (int i = 0; i < summits.length; i++) {
            if (bins.design.observed().contains(summits[i])) {
                double base = Math.max(beside[i], highestBeside - FAR_BELOW);
                overshoot = Math.max(overshoot, spline.value(summits[i]) - base);
            }
        }
        return overshoot;
    }

    @Override
    protected SplineDraw complete(Spline spline, NoiseDraw drawn, RandomGenerator random) {
        double total = prior == GlmPrior.BIC ? bins.total(spline) : bins.quickTotal(spline);
        SplineDraw draw = Totals.complete(
                spline,
                total,
                events,
                draws.equals(CoefficientDraws.exact()) && trials == null && drawn.isPlain(),
                random);
        return draw.withNoise(trials == null ? drawn : trials.draw);
    }

    @Override
    protected @Nullable Replication replication() {
        return trials;
    }

    @Override
    public List<String> parameterNames() {
        return List.of(PoissonFit.TOTAL);
    }

    @Override
    public List<String> warnings(GlmState best) {
        List<String> warnings = new ArrayList<>(assumptions);
        warnings.addAll(Totals.warnings(events));
        if (bins.centres.length >= MANY_BINS && best.structure().size() > bins.centres.length / BINS_PER_KNOT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the curve needs %d knots for %d bins, so it follows single counts; they are not"
                            + " Poisson counts around a"
                            + " smooth rate, and wider bins may suit them",
                    best.structure().size(),
                    bins.centres.length));
        }
        return warnings;
    }
}
