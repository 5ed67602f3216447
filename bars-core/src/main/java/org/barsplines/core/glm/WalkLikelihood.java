package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Scores knots by Laplace's method under {@link GlmPrior#RANDOM_WALK}, given the roughness that it holds for its
 * chain. At the posterior mode β the score is ℓ(β) − ½β′Pβ + ½ ln|P|₊ − ½ ln|B′WB + P|, plus the log density of the
 * log roughness.
 */
final class WalkLikelihood implements Likelihood<Knots, GlmState, SplineDraw> {
    /** p(g) ∝ (1 + g/SCALE)^−POWER. */
    private static final double SCALE = 1;

    private static final double POWER = 4;
    /** With larger steps the rate could swing by many powers of ten between two points. */
    private static final double MOST = 5;

    private static final double LEAST_ROUGHNESS = 1e-9;
    /** The same curve takes smaller steps on more knots, with a variance that falls as about this power of them. */
    private static final double THINNING = 1.25;

    private static final double USUAL_COEFFICIENTS = 10;
    /** Long data have few true steps, and update the roughness at each. */
    private static final int STEPS_PER_UPDATE = 2;

    private static final double SCAN_RATIO = 3;
    private static final double LEAST_SCANNED = 0.005;

    private final GlmModel model;
    private final Irls irls;
    private final @Nullable FamilyStretches rows;
    private final double resolution;

    /**
     * What the chain holds in place of g: the odds g/(MOST − g) at a usual number of knots. Unlike g it hardly depends
     * on their number in the posterior, which leaves that number free to change.
     */
    private double roughness;

    /** Given the rows, it offers a surrogate. */
    WalkLikelihood(GlmModel model, Irls irls, @Nullable FamilyStretches rows) {
        this.rows = rows;
        this.model = model;
        this.irls = irls;
        resolution = 1.0 / model.design().distinctCount();
        roughness = odds(SCALE / (POWER - 1));
    }

    private static double odds(double g) {
        return g / (MOST - g);
    }

    private static double thinning(Knots knots) {
        return Math.pow((knots.size() + 2) / USUAL_COEFFICIENTS, THINNING);
    }

    private static double gAt(double roughness, Knots knots) {
        return MOST * roughness / (roughness + thinning(knots));
    }

    /** The log density of the log roughness that gives this g. */
    private static double logHyperprior(double g) {
        return Math.log(g * (1 - g / MOST) / Math.pow(1 + g / SCALE, POWER));
    }

    @Override
    public GlmState refresh(GlmState state, RandomGenerator random) {
        if (rows == null && random.nextInt(STEPS_PER_UPDATE) > 0) {
            return state;
        }
        double proposed = roughness * Math.exp((random.nextInt(3) == 0 ? 0.7 : 3) * random.nextGaussian());
        return proposed < LEAST_ROUGHNESS
                ? state
                : tryRoughness(proposed, state, state.score() + Variates.logUniform(random));
    }

    @Override
    public GlmState tune(GlmState state) {
        GlmState best = state;
        for (double g = MOST / 2; g > LEAST_SCANNED; g /= SCAN_RATIO) {
            best = tryRoughness(odds(g) * thinning(state.structure()), best, best.score());
        }
        return best;
    }

    /** Moves to another roughness if the state scores at least {@code floor} under it. */
    private GlmState tryRoughness(double trial, GlmState state, double floor) {
        double g = gAt(trial, state.structure());
        double logHyperprior = logHyperprior(g);
        Irls.Maximum maximum = Irls.climb(
                state.maximum.last(),
                new Walk(state.structure(), g, resolution),
                floor - logHyperprior,
                GlmModel.SCORE_TOLERANCE);
        if (maximum == null || maximum.score() + logHyperprior < floor) {
            return state;
        }
        roughness = trial;
        return new GlmState(maximum, state.unweighted, maximum.score() + logHyperprior);
    }

    @Override
    public @Nullable GlmState score(Knots knots, @Nullable GlmState current, double floor) {
        return score(irls, knots, current, floor);
    }

    /** The same prior, with this likelihood's roughness as it changes, on the data to second order. */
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
        double g = gAt(roughness, knots);
        double logHyperprior = logHyperprior(g);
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
