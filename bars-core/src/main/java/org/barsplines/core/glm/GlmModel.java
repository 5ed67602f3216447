package org.barsplines.core.glm;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.core.spline.internal.SupportGuard;
import org.jspecify.annotations.Nullable;

/**
 * A curve model for any {@link Family}. A {@link GlmPrior} scores its knots.
 * Subclasses may restrain the curve between the points, and add to each draw.
 */
public class GlmModel implements CurveModel<GlmState> {
    static final double SCORE_TOLERANCE = 1e-4;
    private static final double MODE_TOLERANCE = 1e-18;

    /** With more observations than this, a step under a surrogate is several times cheaper than a true one. */
    private static final int LONG_DATA = 2000;

    private final Design design;
    private final Supplier<Stretch.Source> data;
    private final Link link;
    private final CoefficientDraws draws;
    private final GlmPrior prior;
    private final int size;
    private final @Nullable SupportGuard guard;

    /** A model of observations at the design's points, scored by BIC. */
    public GlmModel(Design design, Family family, Link link, CoefficientDraws draws) {
        this(design, family, link, draws, GlmPrior.BIC);
    }

    /** The same under any prior. */
    public GlmModel(Design design, Family family, Link link, CoefficientDraws draws, GlmPrior prior) {
        double[] positions = design.positions();
        this.design = design;
        this.link = link;
        this.draws = draws;
        data = () -> new FamilyStretches(family, positions);
        this.prior = prior;
        size = positions.length;
        guard = new SupportGuard(positions, new MomentTree(positions, null));
    }

    /**
     * A model of any data that can be cut into stretches, with one source for each chain. It should say through
     * {@link #admits} which knots its data can support.
     *
     * @param size n in the score; at least 2 is used
     */
    protected GlmModel(
            Design design, Supplier<Stretch.Source> data, int size, Link link, CoefficientDraws draws, GlmPrior prior) {
        this.design = design;
        this.link = link;
        this.draws = draws;
        this.data = data;
        this.prior = prior;
        this.size = Math.max(2, size);
        guard = null;
    }

    /** Whether the prior allows these knots. */
    protected boolean admits(Knots knots) {
        return true;
    }

    @Override
    public final Design design() {
        return design;
    }

    @Override
    public final Link link() {
        return link;
    }

    @Override
    public final GlmLikelihood newLikelihood() {
        return prior == GlmPrior.BIC ? new BicLikelihood(this, data.get(), size) : new WalkLikelihood(this, data.get());
    }

    @Override
    public final Sampler<GlmState> newSweep(Prior<Knots> knots, Proposal<Knots> proposal, boolean movesNoise) {
        GlmLikelihood likelihood = newLikelihood();
        Sampler<GlmState> step = new ReversibleJump<>(likelihood, knots, proposal);
        Sampler<GlmState> rest = movesNoise ? Sampler.sweep(List.of(newNoiseKernel(likelihood), step)) : step;
        if (!(likelihood instanceof WalkLikelihood walk)) {
            return rest;
        }
        Sampler<GlmState> exact = Sampler.sweep(List.of(walk::moveRoughness, rest));
        return new Subchains(walk, exact, knots, proposal, defaultLength().iterations());
    }

    @Override
    public final KnotPrior defaultKnotPrior() {
        return prior == GlmPrior.BIC ? KnotPrior.published() : KnotPrior.standard();
    }

    @Override
    public Map<String, String> priors() {
        return Map.of(
                "coefficients",
                prior == GlmPrior.BIC
                        ? "none; BIC approximates their integral"
                        : "a random walk from a flat level, with p(g) proportional to (1 + 2g)^-2 up to 5;"
                                + " Laplace's method approximates their integral");
    }

    @Override
    public final GlmState tune(GlmState state) {
        return prior == GlmPrior.BIC ? state : new WalkLikelihood(this, data.get()).tune(state);
    }

    /** The family of the rows under noise that is not plain, for one chain. Only a model that samples noise has one. */
    protected Family family(NoiseDraw noise) {
        throw new UnsupportedOperationException("this model samples no noise");
    }

    /** The noise that a chain starts with. */
    protected NoiseDraw firstNoise() {
        return NoiseDraw.PLAIN;
    }

    /** Makes one chain's kernel for the noise. */
    protected Sampler<GlmState> newNoiseKernel(GlmLikelihood likelihood) {
        return (state, random) -> state;
    }

    /** The observations that a step must visit, which is none if the data come in stretches. */
    final int rows() {
        return guard == null ? 0 : size;
    }

    private boolean isLong() {
        return rows() > LONG_DATA;
    }

    /**
     * Under the random walk this is the posterior mode, since nothing else restrains the curve where counts are few.
     */
    @Override
    public final Spline bestSpline(GlmState state) {
        Irls.Maximum polished = prior != GlmPrior.BIC
                ? null
                : new Irls(data.get())
                        .maximise(state.structure(), Penalty.NONE, null, Double.NEGATIVE_INFINITY, MODE_TOLERANCE);
        return spline(state.structure(), (polished == null ? state.maximum : polished).last().coefficients);
    }

    /**
     * A true step or a draw visits every observation, so large data sets get fewer extensions. Under the random walk
     * they get more steps, since those between are cheap, and an extension would throw draws away.
     */
    @Override
    public RunLength defaultLength() {
        int points = design.size();
        if (prior == GlmPrior.RANDOM_WALK) {
            return isLong()
                    ? new RunLength(3000, 70_000, points <= 20_000 ? 2 : 1)
                    : new RunLength(500, 4000, points <= 2000 ? 5 : points <= 20_000 ? 4 : 1);
        }
        if (points <= 500) {
            return new RunLength(2000, 20_000, 4);
        }
        return points <= 2000 ? new RunLength(5000, 20_000, 3) : new RunLength(3000, 10_000, points <= 20_000 ? 2 : 0);
    }

    /**
     * How far a spline rises between the data points above what it is at them, for families whose link would blow
     * that up. Under BIC, knot sets are charged for their best spline's overshoot beyond ln 1.25, and draws may exceed
     * that spline's overshoot by ln 2 at most. The charge is gradual, since a ban would cut the knot sets into islands.
     */
    protected double overshoot(Spline spline) {
        return 0;
    }

    /** The replicates that set the spread of the draws; null if the likelihood does. */
    protected @Nullable Replication replication() {
        return null;
    }

    /** Completes a draw of the spline. */
    protected SplineDraw complete(Spline spline, NoiseDraw noise, RandomGenerator random) {
        return new SplineDraw(spline);
    }

    final Spline spline(Knots knots, double[] coefficients) {
        return Spline.of(design.splineDomain(), knots, coefficients);
    }

    /** The state of a maximum, or null if the data do not support its knots. */
    final @Nullable GlmState supported(
            Irls.Maximum maximum, Roughness roughness, NoiseDraw noise, double score, @Nullable GlmState current) {
        if (guard == null) {
            return new GlmState(maximum, roughness, noise, null, score);
        }
        NormalEquations unweighted = support(maximum.last().basis.knots(), current == null ? null : current.unweighted);
        return unweighted == null ? null : new GlmState(maximum, roughness, noise, unweighted, score);
    }

    /** The unweighted equations, if the observations support these knots. */
    final @Nullable NormalEquations support(Knots knots, @Nullable NormalEquations earlier) {
        NormalEquations unweighted = Objects.requireNonNull(guard).equations(knots, earlier);
        return guard.admits(unweighted) ? unweighted : null;
    }

    final SplineDraw draw(Conditional conditional, NoiseDraw noise, RandomGenerator random) {
        CoefficientDraws.Weighted drawn = draws.draw(conditional, random);
        Replication replication = replication();
        Knots knots = conditional.basis().knots();
        if (replication == null) {
            return complete(spline(knots, drawn.coefficients), noise, random).weighted(drawn.logWeight);
        }
        List<double[]> widened = conditional.widened(drawn.coefficients, replication, random);
        return complete(spline(knots, widened.get(0)), noise, random)
                .withComparable(spline(knots, widened.get(1)))
                .weighted(drawn.logWeight);
    }
}
