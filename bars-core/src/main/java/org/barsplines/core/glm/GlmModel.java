package org.barsplines.core.glm;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.MomentTree;
import org.barsplines.core.internal.NormalEquations;
import org.barsplines.core.internal.SupportGuard;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * A curve model for any {@link Family}. A knot set's score is its maximised log-likelihood − (q/2) ln n, with
 * q = k + 1. Subclasses may restrain the curve between the points, and add to each draw.
 */
public class GlmModel implements CurveModel<GlmState> {
    private static final double SCORE_TOLERANCE = 1e-4;
    private static final double CHARGE_TOLERANCE = 1e-12;
    private static final double MODE_TOLERANCE = 1e-18;
    private static final double FREE_OVERSHOOT = Math.log(1.25);
    private static final double EXTRA_OVERSHOOT = Math.log(2);
    /** Above 2, so that exp(overshoot) keeps a finite variance. */
    private static final double OVERSHOOT_CHARGE = 3;

    private final Design design;
    private final Supplier<Stretch.Source> data;
    private final Link link;
    private final CoefficientDraws draws;
    private final double halfLogSize;
    private final @Nullable SupportGuard guard;

    /** A model of observations at the design's points. */
    public GlmModel(Design design, Family family, Link link, CoefficientDraws draws) {
        double[] positions = design.positions();
        this.design = design;
        this.link = link;
        this.draws = draws;
        data = () -> new FamilyStretches(family, positions);
        halfLogSize = Math.log(positions.length) / 2;
        guard = new SupportGuard(positions, new MomentTree(positions, null));
    }

    /**
     * A model of any data that can be cut into stretches, with one source for each chain. It should say through
     * {@link #admits} which knots its data can support.
     *
     * @param size n in the score; at least 2 is used
     */
    protected GlmModel(Design design, Supplier<Stretch.Source> data, int size, Link link, CoefficientDraws draws) {
        this.design = design;
        this.link = link;
        this.draws = draws;
        this.data = data;
        halfLogSize = Math.log(Math.max(2, size)) / 2;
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
    public final Likelihood<Knots, GlmState, SplineDraw> newLikelihood() {
        return new GlmLikelihood();
    }

    @Override
    public final Spline bestSpline(GlmState state) {
        Irls.Maximum polished =
                new Irls(data.get()).maximise(state.structure(), null, Double.NEGATIVE_INFINITY, MODE_TOLERANCE);
        return spline(state.structure(), (polished == null ? state.maximum : polished).last().coefficients);
    }

    /** A step visits every observation, so large data sets get a shorter run and fewer extensions. */
    @Override
    public RunLength defaultLength() {
        int size = design.size();
        if (size <= 500) {
            return new RunLength(2000, 20_000, 4);
        }
        return size <= 2000 ? new RunLength(5000, 20_000, 3) : new RunLength(3000, 10_000, size <= 20_000 ? 2 : 0);
    }

    /**
     * How far a spline rises between the data points above what it is at them, for families whose link would blow
     * that up. Knot sets are charged for their best spline's overshoot beyond ln 1.25, and draws may exceed that
     * spline's overshoot by ln 2 at most. The charge is gradual, since a ban would cut the knot sets into islands.
     */
    protected double overshoot(Spline spline) {
        return 0;
    }

    /** Completes a draw of the spline. */
    protected SplineDraw complete(Spline spline, RandomGenerator random) {
        return new SplineDraw(spline);
    }

    private Spline spline(Knots knots, double[] coefficients) {
        return Spline.of(design.splineDomain(), knots, coefficients);
    }

    private final class GlmLikelihood implements Likelihood<Knots, GlmState, SplineDraw> {
        private final Irls irls = new Irls(data.get());

        @Override
        public @Nullable GlmState score(Knots knots, @Nullable GlmState current, double floor) {
            if (!admits(knots)) {
                return null;
            }
            double penalty = (knots.size() + 1) * halfLogSize;
            Irls.Maximum maximum = irls.maximise(
                    knots, current == null ? null : current.maximum.last(), floor + penalty, SCORE_TOLERANCE);
            if (maximum == null || maximum.logLikelihood() - penalty < floor) {
                return null;
            }
            NormalEquations unweighted =
                    guard == null ? null : guard.equations(knots, current == null ? null : current.unweighted);
            if (guard != null && unweighted != null && !guard.admits(unweighted)) {
                return null;
            }
            double overshoot = overshoot(spline(knots, maximum.last().coefficients));
            if (overshoot > FREE_OVERSHOOT / 4) {
                // Unlike the likelihood, the charge is not flat at the maximum, so it needs that far more exactly.
                maximum = Objects.requireNonNullElse(
                        Irls.climb(maximum.last(), Double.NEGATIVE_INFINITY, CHARGE_TOLERANCE), maximum);
                overshoot = overshoot(spline(knots, maximum.last().coefficients));
            }
            penalty += OVERSHOOT_CHARGE * Math.max(0, overshoot - FREE_OVERSHOOT);
            return new GlmState(maximum, unweighted, maximum.logLikelihood() - penalty);
        }

        @Override
        public SplineDraw draw(GlmState state, RandomGenerator random) {
            Knots knots = state.structure();
            double limit = overshoot(spline(knots, state.maximum.last().coefficients)) + EXTRA_OVERSHOOT;
            Conditional conditional = new Conditional(state.maximum, drawn -> overshoot(spline(knots, drawn)) <= limit);
            CoefficientDraws.Weighted drawn = draws.draw(conditional, random);
            return complete(spline(knots, drawn.coefficients), random).weighted(drawn.logWeight);
        }
    }
}
