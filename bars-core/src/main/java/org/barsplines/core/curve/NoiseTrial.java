package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.Likelihood;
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
    private static final int COUNTED_DRAWS = 5;

    private final NoisyModel<F> model;
    private final KnotSetup setup;
    private final RunSettings settings;
    private final RandomGenerator random;
    private final CurveChain<F> chain;
    private final int stride;
    private final List<CurveDraw> draws = new ArrayList<>();

    /** The chain is of this model or of the plain one, and may be expected to have so many knots. */
    NoiseTrial(NoisyModel<F> model, CurveChain<F> chain, int knots, KnotSetup setup, RunSettings settings) {
        this.model = model;
        this.setup = setup;
        this.settings = settings;
        random = new SplittableRandom(~settings.seed()).split();
        this.chain = chain;
        stride = Math.max(model.defaultLength().iterations() / SHARE_OF_RUN, STEPS_PER_KNOT * (knots + 2)) / DRAWS + 1;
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

    private double mean(ToDoubleFunction<CurveDraw> function) {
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

    /** The rhythm, if any, in what this trial takes for noise that is not plain. */
    double rhythmLeft() {
        return isPlain() ? 0 : model.rhythmLeft(last());
    }

    /** The mean over a few draws. */
    double clusteredOutliers() {
        return IntStream.range(0, COUNTED_DRAWS)
                .map(i -> model.clusteredOutliers(
                                draws.get(i * draws.size() / COUNTED_DRAWS).coefficients())
                        .length)
                .average()
                .orElseThrow();
    }

    /** The last knots, and as many more among the clustered outliers as the plain model can bear. */
    Knots knotsThroughOutliers() {
        double[] x = model.design().positions();
        Likelihood<Knots, F, ?> likelihood = model.plain().newLikelihood();
        Knots knots = last().spline().knots();
        for (int row : Arrays.stream(model.clusteredOutliers(last()))
                .flatMap(member -> IntStream.rangeClosed(member - 1, member + 2))
                .filter(near -> near > 0 && near < x.length)
                .distinct()
                .toArray()) {
            double place = (x[row - 1] + x[row]) / 2;
            int index = knots.intervalOf(place);
            Knots more = knots.replace(index, index, place);
            knots = more != null && more.size() <= setup.sizes().max() && likelihood.score(more) != null ? more : knots;
        }
        return knots;
    }

    SplineDraw last() {
        return draws.get(draws.size() - 1).coefficients();
    }

    boolean isPlain() {
        return !model.noise().isForced() && departure() < NEGLIGIBLE;
    }

    Draws<CurveDraw> draws() {
        return Draws.of(List.of(draws));
    }

    Draws<NoiseDraw> noise() {
        return draws().map(draw -> draw.coefficients().noise());
    }

    /** A scout that sets out from where this trial ended. */
    Scout<F> scout() {
        return new Scout<>(model.from(last()), setup, settings, last().spline().knots());
    }
}
