package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Parallel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotSpace;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.internal.CountedRun;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.jspecify.annotations.Nullable;

/** Fits any {@link CurveModel} with fixed settings, which come from a {@link CurveBuilder}. */
public final class CurveSampler {
    private static final double WIDE_GAP = 0.2;
    private static final int FEW_POINTS = 20;
    /** The number of knots for which a model states its length of run. */
    private static final int USUAL_KNOTS = 12;

    private static final int ROUGH_ITERATIONS = 2000;
    private static final int ROUGH_THIN = 20;

    private final RunSettings settings;
    private final KnotMoves moves;
    // Null stands for the default.
    private final @Nullable KnotPrior prior;
    private final @Nullable KnotStart start;
    private final @Nullable Domain domain;
    private final @Nullable DoubleUnaryOperator positions;

    CurveSampler(
            RunSettings settings,
            @Nullable KnotPrior prior,
            KnotMoves moves,
            @Nullable KnotStart start,
            @Nullable Domain domain,
            @Nullable DoubleUnaryOperator positions) {
        this.settings = settings;
        this.prior = prior;
        this.moves = moves;
        this.start = start;
        this.domain = domain;
        this.positions = positions;
    }

    /** Settings for a model that has none of its own. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private Builder() {}

        public CurveSampler build() {
            return sampler();
        }

        @Override
        protected Builder self() {
            return this;
        }
    }

    /** The domain that the user asked for, for a model's {@link Design}; null if none. */
    public @Nullable Domain domain() {
        return domain;
    }

    /** The prior on knots that the user asked for, if any. */
    public Optional<KnotPrior> knotPrior() {
        return Optional.ofNullable(prior);
    }

    /**
     * Makes many fits in parallel, for a first stage that needs few draws of each: one chain, which is not extended.
     */
    public <D, R> List<R> roughly(List<D> data, BiFunction<D, CurveSampler, R> fit) {
        RunSettings one = new RunSettings(
                1,
                OptionalInt.empty(),
                OptionalInt.of(ROUGH_ITERATIONS),
                OptionalInt.of(ROUGH_THIN),
                settings.seed(),
                1,
                settings.monitor().withoutProgress());
        CurveSampler rough = new CurveSampler(one, prior, moves, null, null, positions);
        return Parallel.map(data, settings.threads(), own -> fit.apply(own, rough), () -> {});
    }

    /** Finds where the posterior lies, by {@link Pilots}, and deals the chains among those regions. */
    public <F extends Scored<Knots>> CurveFit fit(CurveModel<F> model) {
        long started = System.nanoTime();
        Posterior<F> posterior = posterior(model);
        List<Pilot<F>> pilots = Pilots.race(posterior, settings);
        double piloting = (System.nanoTime() - started) / 1e9;

        Map<Integer, CurveChain<F>> chains = new ConcurrentSkipListMap<>();
        CountedRun<CurveDraw> counted = CountedRun.of(
                settings,
                length(posterior, pilots.get(0).size()),
                (index, random) -> {
                    F first = pilots.get(index % pilots.size()).state();
                    if (start != null) {
                        first = start.find(
                                model.newLikelihood().given(first),
                                posterior.prior().sizes(),
                                model.design(),
                                index,
                                random);
                    }
                    CurveChain<F> chain = new CurveChain<>(posterior, first, true);
                    chains.put(index, chain);
                    return chain;
                },
                draws -> CurveFit.diagnose(Reweighting.resample(draws), model));
        Run<CurveDraw> run = counted.run();
        CurveChain<F> best = Collections.max(
                chains.values(),
                Comparator.comparingDouble(chain -> chain.best().score()));

        List<String> warnings = new ArrayList<>(model.warnings(best.best()));
        warnings.addAll(warnings(posterior.prior().sizes(), model.design(), run.draws()));
        OptionalDouble weightedSize = Reweighting.effectiveSize(run.draws());
        if (weightedSize.isPresent()
                && weightedSize.getAsDouble() < run.diagnostics().requiredEss()) {
            warnings.add("the importance weights are worth only " + Math.round(weightedSize.getAsDouble())
                    + " draws; use exact draws");
        }
        Diagnostics diagnostics = start == null
                ? run.diagnostics()
                : missed(posterior, best.state(), pilots.get(0))
                        .map(run.diagnostics()::doubting)
                        .orElse(run.diagnostics());
        return new CurveFit(
                posterior,
                new Run<>(
                        Reweighting.resample(run.draws()),
                        diagnostics,
                        run.record().after(piloting)),
                counted.moves(),
                model.bestSpline(best.best()),
                weightedSize,
                warnings);
    }

    private <F extends Scored<Knots>> Posterior<F> posterior(CurveModel<F> model) {
        KnotPrior knots = knotPrior().orElseGet(model::defaultKnotPrior);
        Design design = model.design();
        int fewest = knots.sizes().min();
        Checks.require(
                design.distinctCount() >= fewest + 2,
                "a spline with at least %d knots needs at least %d distinct x values, but there are %d",
                fewest,
                fewest + 2,
                design.distinctCount());
        Checks.require(
                positions == null || !design.isPeriodic(), "a periodic curve takes no density of knot positions");
        KnotSpace space = positions == null
                ? KnotSpace.on(design, knots, moves)
                : new KnotSpace(knots.withPositions(positions, design.splineDomain()), moves);
        return new Posterior<>(model, space.prior(), space.moves());
    }

    /**
     * Many knots need a longer warm-up. They also make each step dearer, so they get fewer extensions, and
     * hundreds get fewer draws.
     */
    private static RunLength length(Posterior<?> posterior, int knots) {
        RunLength usual = posterior.model().defaultLength();
        int dearer = Math.getExponent(Math.max(1, (knots + USUAL_KNOTS) / (2.0 * USUAL_KNOTS)));
        return new RunLength(
                posterior.warmup(knots),
                usual.iterations(),
                Math.max(0, usual.doublings() - dearer),
                usual.draws() >> Math.max(0, dearer - 2));
    }

    /** What is wrong with chains from the user's start, if they never reached the region that the pilots found. */
    private <F extends Scored<Knots>> Optional<String> missed(Posterior<F> posterior, F end, Pilot<F> leader) {
        Pilot<F> own = new Pilot<>(posterior, end, true, settings, new SplittableRandom(settings.seed()))
                .run(posterior.warmup(end.structure().size()));
        return Optional.of(own)
                .filter(pilot -> pilot.isFarBehind(leader, 0) && 2 * pilot.size() < leader.size())
                .map(pilot -> String.format(
                        Locale.ROOT,
                        "they kept to about %d knots, but %d have more evidence by %.0f in log units; leave the start"
                                + " to the program",
                        pilot.size(),
                        leader.size(),
                        leader.evidence() - pilot.evidence()));
    }

    private static List<String> warnings(SizePrior sizes, Design design, Draws<CurveDraw> draws) {
        List<String> warnings = new ArrayList<>();
        double atLimit = draws.sample(draw -> draw.spline().knots().size() == sizes.max() ? 1 : 0)
                .mean();
        if (atLimit > 0.1 && sizes.max() > sizes.min()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%.0f%% of the draws have %d knots, the most that the prior allows; a prior that allows more may"
                            + " fit better",
                    100 * atLimit,
                    sizes.max()));
        }
        double gap = design.widestGap().width() / design.observed().width();
        if (gap > WIDE_GAP && design.distinctCount() > FEW_POINTS) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "a gap without data covers %.0f%% of the range of x; the curve there, and any peak in it, is only"
                            + " an interpolation",
                    100 * gap));
        }
        return warnings;
    }
}
