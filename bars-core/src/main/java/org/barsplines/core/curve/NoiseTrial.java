package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;

/**
 * A short chain from one start of the noise, which shows what that start leads to and how well that explains the data.
 *
 * @param <F> a scored knot set
 */
final class NoiseTrial<F extends Scored<Knots>> {
    /** The fit is left to the plain model if the other kinds together are less probable than this. */
    private static final double NEGLIGIBLE = 0.2;

    private static final int DRAWS = 100;
    private static final int SHARE_OF_RUN = 16;
    private static final int STEPS_PER_KNOT = 60;
    private static final int MOST_ROUNDS = 4;

    private final NoisyModel<F> model;
    private final KnotSetup setup;
    private final RunSettings settings;
    private final RandomGenerator random;
    private final CurveChain<F> chain;
    private final int stride;
    private final List<CurveDraw> draws = new ArrayList<>();

    /** Sets out from where a scout settled, which is one of this model or of the plain one. */
    @SuppressWarnings("ReferenceEquality") // A scout's own likelihood holds the noise that it settled in.
    NoiseTrial(NoisyModel<F> model, Scout<F> scout, KnotSetup setup, RunSettings settings) {
        this.model = model;
        this.setup = setup;
        this.settings = settings;
        random = new SplittableRandom(~settings.seed()).split();
        chain = scout.model() == model ? scout.bestChain() : scout.chainOf(model);
        stride =
                Math.max(model.defaultLength().iterations() / SHARE_OF_RUN, STEPS_PER_KNOT * (scout.expectedSize() + 2))
                                / DRAWS
                        + 1;
        extend(DRAWS / 3);
        draws.clear();
        // Only a result near the threshold is worth a longer look.
        for (int round = 0;
                round < MOST_ROUNDS && (round == 0 || (departure() > NEGLIGIBLE / 2 && departure() < 0.7));
                round++) {
            extend(DRAWS);
        }
    }

    private void extend(int count) {
        for (int i = 0; i < count; i++) {
            for (int step = 0; step < stride; step++) {
                Scout.stopIfCancelled(settings);
                chain.advance(random);
            }
            draws.add(chain.draw(random));
        }
    }

    double mean(ToDoubleFunction<CurveDraw> function) {
        return draws.stream().mapToDouble(function).average().orElseThrow();
    }

    double meanSize() {
        return mean(draw -> draw.spline().knots().size());
    }

    private double departure() {
        return mean(draw -> draw.coefficients().noise().isPlain() ? 0 : 1);
    }

    double correlation() {
        return mean(draw -> draw.coefficients().noise().isCorrelated() ? 1 : 0);
    }

    double logEvidence() {
        return mean(draw -> draw.score()
                        + setup.sizes().logProbability(draw.spline().knots().size()))
                + chain.logRoom(random);
    }

    boolean isPlain() {
        return !model.noise().isForced() && departure() < NEGLIGIBLE;
    }

    Draws<NoiseDraw> noise() {
        return Draws.of(List.of(draws)).map(draw -> draw.coefficients().noise());
    }

    /** A scout that sets out from where this trial ended. */
    Scout<F> scout() {
        SplineDraw last = draws.get(draws.size() - 1).coefficients();
        return new Scout<>(model.from(last), setup, settings, last.spline().knots());
    }
}
