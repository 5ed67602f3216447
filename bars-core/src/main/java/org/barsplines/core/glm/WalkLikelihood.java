package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Scores knots by Laplace's method under {@link GlmPrior#RANDOM_WALK}, given the g that it holds for its chain. At the
 * posterior mode β the score is ℓ(β) − ½β′Pβ + ½ ln|P|₊ − ½ ln|B′WB + P|, plus the log density of ln g.
 */
final class WalkLikelihood implements Likelihood<Knots, GlmState, SplineDraw> {
    /** p(g) ∝ (1 + g/SCALE)^−POWER. */
    private static final double SCALE = 1;

    private static final double POWER = 4;
    private static final double LEAST = 1e-9;
    /** With larger steps the rate could swing by many powers of ten between two points. */
    private static final double MOST = 5;

    private static final int STEPS_PER_UPDATE = 5;
    private static final double SCAN_RATIO = 3;
    private static final double LEAST_SCANNED = 0.005;

    private final GlmModel model;
    private final Irls irls;
    private final @Nullable FamilyStretches rows;
    private final double resolution;
    private double g;
    private double logHyperprior;

    /** Given the rows, it offers a surrogate. */
    WalkLikelihood(GlmModel model, Irls irls, @Nullable FamilyStretches rows) {
        this.rows = rows;
        this.model = model;
        this.irls = irls;
        resolution = 1.0 / model.design().distinctCount();
        setG(SCALE / (POWER - 1));
    }

    private void setG(double value) {
        g = value;
        logHyperprior = Math.log(g) - POWER * Math.log1p(g / SCALE);
    }

    @Override
    public GlmState refresh(GlmState state, RandomGenerator random) {
        if (random.nextInt(STEPS_PER_UPDATE) > 0) {
            return state;
        }
        double proposed = g * Math.exp((random.nextInt(4) == 0 ? 0.5 : 1.5) * random.nextGaussian());
        return proposed < LEAST || proposed > MOST
                ? state
                : tryG(proposed, state, state.score() + Variates.logUniform(random));
    }

    @Override
    public GlmState tune(GlmState state) {
        GlmState best = state;
        for (double trial = MOST / 2; trial > LEAST_SCANNED; trial /= SCAN_RATIO) {
            best = tryG(trial, best, best.score());
        }
        return best;
    }

    /** Moves to another g if the state scores at least {@code floor} under it. */
    private GlmState tryG(double trial, GlmState state, double floor) {
        double before = g;
        setG(trial);
        Irls.Maximum maximum = Irls.climb(
                state.maximum.last(),
                new Walk(state.structure(), g, resolution),
                floor - logHyperprior,
                GlmModel.SCORE_TOLERANCE);
        if (maximum == null || maximum.score() + logHyperprior < floor) {
            setG(before);
            return state;
        }
        return new GlmState(maximum, state.unweighted, maximum.score() + logHyperprior);
    }

    @Override
    public @Nullable GlmState score(Knots knots, @Nullable GlmState current, double floor) {
        return score(irls, knots, current, floor);
    }

    /** The same prior, with this likelihood's g as it changes, on the data to second order. */
    @Override
    public @Nullable Likelihood<Knots, GlmState, SplineDraw> surrogate(GlmState near) {
        if (rows == null) {
            return null;
        }
        Irls quadratic = new Irls(rows.quadratic(near.maximum.last()));
        return new Likelihood<>() {
            @Override
            public @Nullable GlmState score(Knots knots, @Nullable GlmState current, double floor) {
                return WalkLikelihood.this.score(quadratic, knots, current, floor);
            }

            @Override
            public SplineDraw draw(GlmState state, RandomGenerator random) {
                return WalkLikelihood.this.draw(state, random);
            }
        };
    }

    private @Nullable GlmState score(Irls data, Knots knots, @Nullable GlmState current, double floor) {
        Irls.Maximum maximum = !model.admits(knots)
                ? null
                : data.maximise(
                        knots,
                        new Walk(knots, g, resolution),
                        current == null ? null : current.maximum.last(),
                        floor - logHyperprior,
                        GlmModel.SCORE_TOLERANCE);
        double score = maximum == null ? Double.NaN : maximum.score() + logHyperprior;
        return maximum != null && score >= floor ? model.supported(maximum, score, current) : null;
    }

    @Override
    public SplineDraw draw(GlmState state, RandomGenerator random) {
        return model.draw(new Conditional(state.maximum, drawn -> true), random);
    }
}
