package org.barsplines.core.glm;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * A free-knot spline for use inside another Gibbs sampler, whose {@link Family} changes from one update to the next. It
 * is flat, or else its coefficients take the random walk of {@link GlmPrior#RANDOM_WALK}, with ln g ~ N(0, 1.3²) and
 * p(k) ∝ (k + 4)⁻³. A few steps under Laplace's approximation make a proposal, and accepting that with its coefficients
 * removes the approximation's error. An instance serves one chain.
 */
public final class SideSpline {
    private static final int MOST_KNOTS = 60;
    private static final double[] LOG_SIZES = IntStream.rangeClosed(0, MOST_KNOTS)
            .mapToDouble(size -> -3 * Math.log(size + 4.0))
            .toArray();
    private static final SizePrior SIZES = SizePrior.table(IntStream.rangeClosed(0, MOST_KNOTS)
            .boxed()
            .collect(Collectors.toMap(size -> size, size -> Math.exp(LOG_SIZES[size]))));
    private static final Prior<Knots> KNOTS = Prior.independentParts(SIZES, knots -> 0);
    /** The standard deviation of ln g. */
    public static final double LOG_G_SPREAD = 1.3;

    /** A walk this stiff stands for the flat spline. */
    private static final double FLAT_G = 1e-7;

    private final double[] positions;
    private final double resolution;
    private final double logOdds;
    private final int steps;
    private final Proposal<Knots> moves;

    /**
     * A state of the chain.
     *
     * @param spline on the unit interval
     * @param g the scale of its walk; 0 if it is flat
     * @param logShare about the logarithm of the share of its prior that the data leave
     */
    public record State(Spline spline, double g, double logShare) {
        /** The flat spline at this level. */
        public static State flat(double level) {
            return new State(Spline.of(new Domain(0, 1), Knots.of(), new double[] {level, level}), 0, 0);
        }
    }

    private record Trial(Irls.Maximum maximum, double g) {
        Knots knots() {
            return maximum.last().basis.knots();
        }
    }

    /**
     * A spline through observations at these increasing positions on the unit interval.
     *
     * @param resolution the walk stiffens where a basis function spans less than five times this
     * @param logOdds the prior's, against the flat spline; infinite to rule that out
     * @param steps how many moves make one proposal
     */
    public SideSpline(double[] positions, double resolution, double logOdds, int steps) {
        this.steps = steps;
        this.positions = positions.clone();
        this.resolution = resolution;
        this.logOdds = logOdds;
        moves = KnotMoves.multiScale().proposal(SIZES, resolution);
    }

    /**
     * One update, which leaves the posterior invariant.
     *
     * @param logFactor what else the posterior holds; it should vary little
     */
    public State update(State state, Family family, ToDoubleFunction<State> logFactor, RandomGenerator random) {
        Irls irls = new Irls(new FamilyStretches(family, positions));
        Trial start = fit(irls, state.spline().knots(), state.g(), null, Double.NEGATIVE_INFINITY);
        if (start == null) {
            return state;
        }
        double[] current = rescaled(start, state.spline().coefficients(), logFactor, random);
        Trial end = start;
        for (int i = 0; i < steps; i++) {
            end = step(irls, end, random);
        }
        double[] proposed =
                conditional(end).fromStandard(Variates.normals(end.knots().size() + 2, random));
        return Variates.logUniform(random) < logWeight(end, proposed, logFactor) - logWeight(start, current, logFactor)
                ? state(end, proposed)
                : state(start, current);
    }

    /** Redraws the distance from the mode. From far out in a tail, no fresh proposal would ever be accepted. */
    private double[] rescaled(
            Trial at, double[] coefficients, ToDoubleFunction<State> logFactor, RandomGenerator random) {
        if (at.g() == 0) {
            return coefficients;
        }
        Conditional target = conditional(at);
        double[] mode = target.mode();
        DoubleFunction<double[]> along = logScale -> IntStream.range(0, mode.length)
                .mapToDouble(i -> mode[i] + Math.exp(logScale) * (coefficients[i] - mode[i]))
                .toArray();
        return along.apply(SliceSampler.step(
                logScale -> logDensity(at, along.apply(logScale), logFactor) + mode.length * logScale, 1, random));
    }

    private Trial step(Irls irls, Trial current, RandomGenerator random) {
        Knots knots = current.knots();
        double g = current.g();
        double logRatio;
        int move = random.nextInt(5);
        if (move == 0 && (g == 0 || Double.isFinite(logOdds))) {
            logRatio = g == 0 ? logOdds : -logOdds;
            knots = g == 0
                    ? Knots.of()
                            .replace(
                                    0,
                                    0,
                                    random.doubles(Variates.category(LOG_SIZES, random))
                                            .toArray())
                    : Knots.of();
            g = g == 0 ? Math.exp(LOG_G_SPREAD * random.nextGaussian()) : 0;
        } else if (g == 0) {
            return current;
        } else if (move == 1) {
            g *= Math.exp(random.nextGaussian());
            logRatio = logDensityOfG(g) - logDensityOfG(current.g());
        } else {
            Candidate<Knots> candidate = moves.propose(knots, random);
            if (candidate == null) {
                return current;
            }
            logRatio = KNOTS.logDensity(candidate.structure()) - KNOTS.logDensity(knots) + candidate.logHastings();
            knots = candidate.structure();
        }
        double floor = current.maximum().score() + Variates.logUniform(random) - logRatio;
        Trial next = knots == null || !(floor < Double.POSITIVE_INFINITY) ? null : fit(irls, knots, g, current, floor);
        return next == null ? current : next;
    }

    private static double logDensityOfG(double g) {
        return -Math.pow(Math.log(g) / LOG_G_SPREAD, 2) / 2;
    }

    private @Nullable Trial fit(Irls irls, Knots knots, double g, @Nullable Trial near, double floor) {
        Irls.Maximum maximum = irls.maximise(
                knots,
                new Walk(knots, g == 0 ? FLAT_G : g, resolution),
                near == null ? null : near.maximum().last(),
                floor,
                GlmModel.SCORE_TOLERANCE);
        return maximum != null && maximum.score() >= floor ? new Trial(maximum, g) : null;
    }

    private static Conditional conditional(Trial at) {
        return new Conditional(at.maximum(), drawn -> true);
    }

    private static double logDensity(Trial at, double[] coefficients, ToDoubleFunction<State> logFactor) {
        double logRatio = conditional(at).logRatio(coefficients);
        return Double.isFinite(logRatio)
                ? logRatio + logFactor.applyAsDouble(new State(spline(at, coefficients), at.g(), 0))
                : logRatio;
    }

    /** The posterior over its Normal approximation. */
    private static double logWeight(Trial at, double[] coefficients, ToDoubleFunction<State> logFactor) {
        double[] offset = conditional(at).mode();
        Arrays.setAll(offset, i -> coefficients[i] - offset[i]);
        double[] z = at.maximum().information().whiten(offset);
        return logDensity(at, coefficients, logFactor) + Moments.dot(z, z) / 2;
    }

    private static Spline spline(Trial at, double[] coefficients) {
        return Spline.of(new Domain(0, 1), at.knots(), coefficients);
    }

    private static State state(Trial at, double[] coefficients) {
        if (at.g() == 0) {
            return State.flat(Moments.mean(coefficients));
        }
        Irls.Maximum maximum = at.maximum();
        // The level's flat prior is the flat spline's too, so its part is left out.
        double ofLevel = Math.log(Arrays.stream(maximum.last().moments)
                        .mapToDouble(moments -> moments[0])
                        .sum())
                / 2;
        return new State(
                spline(at, coefficients),
                at.g(),
                Math.min(
                        0,
                        maximum.score()
                                - maximum.last().logLikelihood
                                + ofLevel
                                + at.knots().size() / 2.0));
    }
}
