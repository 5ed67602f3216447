package org.barsplines.cli.internal.classic;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;

/** The original's single chain. Every iteration is handed on at once, so no draw is kept. */
final class ClassicRun {
    private final Problem problem;
    private final Tuning tuning;
    /** Accepted deaths, relocations and births. */
    private final int[] accepted = new int[3];

    private int startingKnots;

    ClassicRun(Problem problem, Tuning tuning) {
        this.problem = problem;
        this.tuning = tuning;
    }

    /** Returns the model's warnings. */
    @SuppressWarnings("ReferenceEquality") // A sampler signals rejection by returning the same object.
    <F extends Scored<Knots>> List<String> sample(CurveModel<F> model, Recorder recorder) throws IOException {
        RandomGenerator random = new SplittableRandom(tuning.seed);
        Likelihood<Knots, F, SplineDraw> likelihood = model.newLikelihood();
        Sampler<F> sampler = new ReversibleJump<>(
                likelihood,
                Prior.independentParts(tuning.sizes, knots -> 0),
                tuning.moves.proposal(tuning.sizes, 1.0 / model.design().distinctCount()));
        F state = problem.start().find(likelihood, tuning.sizes, model.design(), 0, random);
        startingKnots = state.structure().size();
        F best = state;
        for (int iteration = 0; iteration < tuning.burnIn + tuning.iterations; iteration++) {
            F next = sampler.step(state, random);
            if (next != state) {
                accepted[next.structure().size() - state.structure().size() + 1]++;
                state = next;
                best = state.score() > best.score() ? state : best;
            }
            if (iteration >= tuning.burnIn) {
                recorder.add(iteration, likelihood.draw(state, random).spline());
            }
        }
        return model.warnings(best);
    }

    /** What {@code verbose} prints. */
    String account() {
        return String.format(
                Locale.ROOT,
                "Started from %d knots, under a prior on %d to %d.\n"
                        + "Of %d moves, %d births, %d deaths and %d relocations were accepted.",
                startingKnots,
                tuning.sizes.min(),
                tuning.sizes.max(),
                tuning.burnIn + tuning.iterations,
                accepted[2],
                accepted[0],
                accepted[1]);
    }
}
