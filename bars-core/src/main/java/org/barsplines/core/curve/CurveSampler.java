package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.RememberingPrior;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseFit;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.jspecify.annotations.Nullable;

/** Fits any {@link CurveModel} with fixed settings, which come from a {@link CurveBuilder}. */
public final class CurveSampler {
    private static final double WIDE_GAP = 0.2;
    private static final double VAST_GAP = 0.9;
    private static final int FEW_POINTS = 20;

    private static final double ANYWHERE_SHARE = 0.55;
    private static final double ZIGZAG_SHARE = 0.25;
    private static final double SQUEEZE_SHARE = 0.08;
    private static final double RESPACING_SHARE = 0.06;

    private final RunSettings settings;
    // Null stands for the default.
    private final @Nullable SizePrior sizes;
    private final @Nullable KnotMoves moves;
    private final @Nullable KnotStart start;
    private final @Nullable Domain domain;
    private final @Nullable DoubleUnaryOperator positions;

    CurveSampler(
            RunSettings settings,
            @Nullable SizePrior sizes,
            @Nullable KnotMoves moves,
            @Nullable KnotStart start,
            @Nullable Domain domain,
            @Nullable DoubleUnaryOperator positions) {
        this.positions = positions;
        this.settings = settings;
        this.sizes = sizes;
        this.moves = moves;
        this.start = start;
        this.domain = domain;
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

    /** The prior on the number of knots. */
    public SizePrior sizes() {
        return sizes == null ? MixedKnotPrior.SIZES : sizes;
    }

    /** Fits a model as it stands. */
    public <F extends Scored<Knots>> CurveFit fit(CurveModel<F> model) {
        return fit(model, Noise.plain());
    }

    /** Fits a model that has this noise built in, and reports it in its draws. */
    public <F extends Scored<Knots>> CurveFit fit(CurveModel<F> model, Noise noise) {
        long started = System.nanoTime();
        KnotSetup setup = setup(model.design());
        return fit(List.of(new Scout<>(model, setup, settings, null)), setup, started, noise, null);
    }

    /**
     * Fits a model with its noise. Short trials from each start of the noise come first. If the best of them leaves the
     * noise plain, the draws are those of the plain model; otherwise the chains go on from it.
     *
     * @param noise the request, with its kinds spelled out
     * @param noisy makes the model at its first start, unless there are no kinds
     */
    public <F extends Scored<Knots>> CurveFit fit(CurveModel<F> plain, Noise noise, Supplier<NoisyModel<F>> noisy) {
        long started = System.nanoTime();
        KnotSetup setup = setup(plain.design());
        NoiseChoice.Plan<F> choice = noise.kinds().isEmpty()
                ? new NoiseChoice.Plan<>(List.of(new Scout<>(plain, setup, settings, null)), null)
                : new NoiseChoice<>(noisy.get(), setup, settings).plan();
        return fit(choice.scouts(), setup, started, noise, choice.trial());
    }

    private <F extends Scored<Knots>> CurveFit fit(
            List<Scout<F>> scouts, KnotSetup setup, long started, Noise noise, @Nullable Draws<NoiseDraw> trial) {
        CurveModel<F> model = scouts.get(0).model();
        Design design = model.design();
        ScoutedRun<F> chains = ScoutedRun.of(scouts, setup, settings, start, (System.nanoTime() - started) / 1e9);
        Run<CurveDraw> run = chains.run();
        F best = chains.best();
        List<String> warnings = new ArrayList<>(model.warnings(best));
        warnings.addAll(warnings(design, run.draws()));
        if (model instanceof NoisyModel<F> noisy) {
            ExcusedRun.warning(noisy, run.draws()).ifPresent(warnings::add);
        }
        OptionalDouble weightedSize = Reweighting.effectiveSize(run.draws());
        if (weightedSize.isPresent()
                && weightedSize.getAsDouble() < run.diagnostics().requiredEss()) {
            warnings.add("the importance weights are worth only " + Math.round(weightedSize.getAsDouble())
                    + " draws; use exact draws");
        }
        Draws<CurveDraw> draws = Reweighting.resample(run.draws());
        Draws<NoiseDraw> noises = draws.map(draw -> draw.coefficients().noise());
        return new CurveFit(
                model,
                new NoiseFit(noise, noises, trial == null ? noises : trial),
                new Run<>(draws, run.diagnostics(), run.record()),
                chains.moves(),
                model.bestSpline(best),
                weightedSize,
                warnings);
    }

    private KnotSetup setup(Design design) {
        Checks.require(
                design.distinctCount() >= sizes().min() + 2,
                "a spline with at least %d knots needs at least %d distinct x values, but there are %d",
                sizes().min(),
                sizes().min() + 2,
                design.distinctCount());
        KnotMoves recipe = moves == null ? KnotMoves.multiScale() : moves;
        DoubleUnaryOperator density = sizes == null && positions == null ? besideVastGap(design) : positions;
        if (sizes == null && density == null) {
            KnotSetup mixed = new KnotSetup(
                    sizes(),
                    () -> new RememberingPrior<>(new MixedKnotPrior()),
                    MixedKnotPrior::logSearchDensity,
                    recipe,
                    redraw(MixedKnotPrior.SPACINGS));
            return moves != null
                    ? mixed
                    : mixed.changing(usual -> usual.mixedWith(ANYWHERE_SHARE, anywhere()))
                            .with(ZIGZAG_SHARE, "zigzag", new Zigzag())
                            .with(SQUEEZE_SHARE, "squeeze", new Squeeze())
                            .with(RESPACING_SHARE, "respacing", new Respacing());
        }
        Prior<Knots> prior = density == null
                ? Prior.independentParts(sizes(), knots -> 0)
                : PositionPrior.of(sizes(), density, design.splineDomain());
        return new KnotSetup(
                sizes(),
                () -> prior,
                sizes != null ? prior : knots -> prior.logDensity(knots) - MixedKnotPrior.SEARCH_CHARGE * knots.size(),
                recipe,
                redraw(Spacings.UNIFORM));
    }

    /**
     * A density that puts half of the knots among the data, if those fill little of their range; otherwise null. Each
     * knot would else pay so much for finding them that correlated noise could take over their curve.
     */
    private static @Nullable DoubleUnaryOperator besideVastGap(Design design) {
        Domain gap = design.widestGap();
        Domain observed = design.observed();
        double filled = observed.width() - gap.width();
        return filled > 0 && gap.width() > VAST_GAP * observed.width()
                ? x -> observed.contains(x) && !gap.contains(x) ? gap.width() / filled : 1
                : null;
    }

    /** The default prior has spare knots, which may lie anywhere, and their number is what mixes most slowly. */
    private Proposal<Knots> anywhere() {
        return KnotMoves.of(new UniformKernel(), 0.5).proposal(sizes(), 1);
    }

    private @Nullable Redraw redraw(Spacings spacings) {
        return moves == null ? new Redraw(sizes(), spacings) : null;
    }

    private List<String> warnings(Design design, Draws<CurveDraw> draws) {
        List<String> warnings = new ArrayList<>();
        double atLimit = draws.sample(draw -> draw.spline().knots().size() == sizes().max() ? 1 : 0)
                .mean();
        if (atLimit > 0.1 && sizes().max() > sizes().min()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%.0f%% of the draws have %d knots, the most that the prior allows; a prior that allows more may"
                            + " fit better",
                    100 * atLimit,
                    sizes().max()));
        }
        double gap = design.widestGap().width() / design.observed().width();
        if (gap > WIDE_GAP && design.size() > FEW_POINTS) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "a gap without data covers %.0f%% of the range of x; the curve there, and any peak in it, is only"
                            + " an interpolation",
                    100 * gap));
        }
        return warnings;
    }
}
