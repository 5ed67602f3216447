package org.barsplines.bench.jmh;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.bench.Simulate;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.BinnedCounts;

/** Simulated data of any size, and chains on them with a fixed number of knots. */
public final class Workloads {
    private static final Domain UNIT = new Domain(0, 1);

    private Workloads() {}

    private static double signal(double x) {
        return Math.sin(4 * x - 2) + 2 * Math.exp(-30 * (4 * x - 2) * (4 * x - 2));
    }

    /** The noise grows with √n, so that every size has the same posterior and its moves cost alike. */
    public static Observations points(int size, RandomGenerator random) {
        double[] x = UNIT.grid(size);
        double noise = 0.3 * Math.sqrt(size / 200.0);
        return Observations.of(
                x,
                Arrays.stream(x)
                        .map(at -> signal(at) + noise * random.nextGaussian())
                        .toArray());
    }

    /** About 20 events in a bin. */
    public static BinnedCounts counts(int size, RandomGenerator random) {
        double[] x = UNIT.grid(size);
        return BinnedCounts.of(
                x,
                Arrays.stream(x)
                        .map(at -> Simulate.poisson(15 * Math.exp(signal(at)), random))
                        .toArray());
    }

    /** Proposes every kind of move, but accepts only those that keep k within one of the given number. */
    public static <F extends Scored<Knots>> Supplier<F> chain(CurveModel<F> model, int knots, RandomGenerator random) {
        Likelihood<Knots, F, ?> likelihood = model.newLikelihood();
        SizePrior sizes = SizePrior.uniform(knots - 1, knots + 1);
        Sampler<F> sampler = new ReversibleJump<>(
                likelihood,
                Prior.independentParts(sizes, set -> 0),
                KnotMoves.multiScale().proposal(sizes, 1.0 / model.design().distinctCount()));
        return new Supplier<>() {
            private F state = KnotStart.evenlySpaced(knots).find(likelihood, sizes, model.design(), 0, random);

            @Override
            public F get() {
                state = sampler.step(state, random);
                return state;
            }
        };
    }
}
