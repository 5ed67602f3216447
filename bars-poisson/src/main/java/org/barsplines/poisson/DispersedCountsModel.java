package org.barsplines.poisson;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.NoisyModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.internal.CondensedFamily;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.noise.Charge;
import org.barsplines.core.internal.noise.Periodogram;
import org.barsplines.core.internal.noise.Switching;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Surrogate;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Poisson BARS on counts that may be negative binomial, from one start of θ. A priori the excess of variance over
 * Poisson's at the mean count is log-normal, with a median of twice that variance.
 */
final class DispersedCountsModel implements NoisyModel<GlmState> {
    private static final double USUAL_EXCESS = 2;
    private static final double LOG_SPREAD = 1.7;
    private static final int STEPS_PER_UPDATE = 4;

    /** Among so many guided updates is one step of a random walk, in case the guide is wrong. */
    private static final int WALK_EVERY = 8;

    /** Fewer rows leave θ too uncertain for one set of weights to stand for it. */
    private static final int FEWEST_ROWS_FOR_SURROGATE = 250;

    /** The weekly pattern of daily reports is faster than this, and so may count as noise. */
    private static final int POINTS_PER_CYCLE = 8;

    /** This is added to θ. Below it, zeros hardly bound a rate from above, and its posterior mean runs away. */
    private static final double LEAST_THETA = 0.2;

    private final CountsModel plain;
    private final Noise noise;
    private final NegativeBinomial counts;
    private final NoiseDraw start;
    private final double meanCount;

    private DispersedCountsModel(CountsModel plain, Noise noise, NegativeBinomial counts, NoiseDraw start) {
        this.plain = plain;
        this.noise = noise;
        this.counts = counts;
        meanCount = Math.max(Moments.mean(plain.bins.rowCounts), 1.0 / plain.bins.rowCounts.length);
        this.start = start.isPlain() && noise.isForced() ? dispersed(-1) : start;
    }

    /** The start that leaves all it can to the curve. */
    DispersedCountsModel(CountsModel plain, Noise noise) {
        this(plain, noise, new NegativeBinomial(plain.bins), NoiseDraw.PLAIN);
    }

    static double inverseTheta(double parameter, double meanCount) {
        return 1 / (LEAST_THETA + meanCount / (USUAL_EXCESS * Math.exp(LOG_SPREAD * parameter)));
    }

    private static double logPrior(double parameter) {
        return -parameter * parameter / 2;
    }

    /** The noise for a parameter that is standard Normal a priori. */
    private NoiseDraw dispersed(double parameter) {
        return NoiseDraw.PLAIN.with(Noise.OVERDISPERSED, inverseTheta(parameter, meanCount), parameter);
    }

    @Override
    public CurveModel<GlmState> plain() {
        return plain;
    }

    @Override
    public Noise noise() {
        return noise;
    }

    @Override
    public NoisyModel<GlmState> from(SplineDraw draw) {
        return new DispersedCountsModel(plain, noise, counts, draw.noise());
    }

    @Override
    public double rhythmLeft(SplineDraw draw) {
        double[] residuals = draw.spline().values(plain.bins.centres);
        for (int bin = 0; bin < residuals.length; bin++) {
            double mean = Math.exp(residuals[bin]) * plain.bins.exposures[bin];
            residuals[bin] = (plain.bins.counts[bin] - mean) / Math.sqrt(1 + mean);
        }
        return Periodogram.strongestLine(design(), residuals, POINTS_PER_CYCLE);
    }

    /** Counts that vary by about a third of their mean, besides Poisson's noise. */
    @Override
    public List<NoisyModel<GlmState>> rivals(boolean suspect) {
        double parameter = Math.log(Math.max(1, meanCount / 10 / USUAL_EXCESS)) / LOG_SPREAD;
        return suspect ? List.of(new DispersedCountsModel(plain, noise, counts, dispersed(parameter))) : List.of();
    }

    /** θ and the number of knots trade against each other, which takes the chains longer to average over. */
    @Override
    public RunLength defaultLength() {
        RunLength usual = plain.defaultLength();
        return new RunLength(usual.warmup(), usual.iterations(), usual.doublings() + 1);
    }

    @Override
    public Likelihood<Knots, GlmState, SplineDraw> newLikelihood() {
        return new Dispersed();
    }

    /** Samples θ, and whether there is one, with the coefficients integrated out. */
    private final class Dispersed implements Likelihood<Knots, GlmState, SplineDraw> {
        private final double charge = Charge.of(noise, plain.bins.rowCounts.length);
        private final Switching switching = new Switching(plain.bins.rowCounts.length);
        private final double stride = 3 / Math.sqrt(plain.bins.rowCounts.length);
        private @Nullable Guide guide;
        private int stepsPerUpdate = STEPS_PER_UPDATE;
        private NoiseDraw current = start;
        private Family family = family(start);
        private final Likelihood<Knots, GlmState, SplineDraw> curve =
                plain.under(present(), () -> current.isPlain()).newLikelihood();

        /** The family that is in force at each call. */
        private Family present() {
            Family rows = (from, to, eta, gradient, curvature) -> family.evaluate(from, to, eta, gradient, curvature);
            return counts.condensation == null
                    ? rows
                    : new CondensedFamily(rows, counts.condensation, () -> !family.equals(plain.family));
        }

        private Family family(NoiseDraw draw) {
            return draw.isPlain() ? plain.family : counts.at(1 / draw.strength(Noise.OVERDISPERSED), charge);
        }

        @Override
        public GlmState refresh(GlmState state, RandomGenerator random) {
            if (random.nextInt(stepsPerUpdate) > 0) {
                return curve.refresh(state, random);
            }
            GlmState next = state;
            if (!noise.isForced() && random.nextInt(3) == 0 && switching.isDue(!current.isPlain())) {
                next = current.isPlain()
                        ? attempt(state, dispersed(random.nextGaussian()), noise.logOdds() - charge, random)
                        : attempt(state, NoiseDraw.PLAIN, charge - noise.logOdds(), random);
            }
            if (current.isPlain()) {
                return next;
            }
            double from = parameter();
            if (guide != null && random.nextInt(WALK_EVERY) > 0) {
                double to = guide.draw(random);
                double logOdds = logPrior(to) - logPrior(from) + guide.logDensity(from) - guide.logDensity(to);
                return attempt(next, dispersed(to), logOdds, random);
            }
            double to = from + (random.nextInt(4) == 0 ? 0.6 : stride) * random.nextGaussian();
            return attempt(next, dispersed(to), logPrior(to) - logPrior(from), random);
        }

        private double parameter() {
            return current.parameters(Noise.OVERDISPERSED)[0];
        }

        /** The log posterior of the parameter on these knots, up to a constant. */
        private double logPosterior(GlmState state, double parameter) {
            Family before = family;
            family = family(dispersed(parameter));
            GlmState rescored = curve.score(state.structure(), state, Double.NEGATIVE_INFINITY);
            family = before;
            return rescored == null ? Double.NaN : rescored.score() + logPrior(parameter);
        }

        private GlmState attempt(GlmState state, NoiseDraw proposed, double logOdds, RandomGenerator random) {
            Family before = family;
            family = family(proposed);
            double floor = state.score() + Variates.logUniform(random) - logOdds;
            GlmState rescored = curve.score(state.structure(), state, floor);
            if (rescored != null && rescored.score() >= floor) {
                current = proposed;
                return rescored;
            }
            family = before;
            return state;
        }

        @Override
        public @Nullable GlmState score(Knots knots, @Nullable GlmState near, double floor) {
            return curve.score(knots, near, floor);
        }

        @Override
        public @Nullable Surrogate<Knots, GlmState, ?> surrogate(GlmState near) {
            if (plain.bins.rowCounts.length < FEWEST_ROWS_FOR_SURROGATE) {
                return null;
            }
            // Steps under a surrogate leave θ alone, so each of the others must update it, and well.
            stepsPerUpdate = 1;
            guide = current.isPlain() ? null : Guide.near(parameter(), stride, at -> logPosterior(near, at));
            return curve.surrogate(near);
        }

        @Override
        public GlmState tune(GlmState state) {
            return curve.tune(state);
        }

        @Override
        public SplineDraw draw(GlmState state, RandomGenerator random) {
            return curve.draw(state, random).withNoise(current);
        }
    }
}
