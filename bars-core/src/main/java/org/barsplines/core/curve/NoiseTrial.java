package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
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

    /** Knots that are further apart than so many points leave any noise to be seen in the residuals. */
    private static final int POINTS_PER_KNOT = 15;

    /** Estimates of the log evidence cannot be trusted to tell a smaller difference. */
    private static final double TIE = 3;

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

    private NoiseTrial(NoisyModel<F> model, KnotSetup setup, RunSettings settings) {
        this.model = model;
        this.setup = setup;
        this.settings = settings;
        random = new SplittableRandom(~settings.seed()).split();
        Scout<F> scout = new Scout<>(model, setup, settings, null);
        chain = scout.bestChain();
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

    /** The trial that explains the data best, and any that explains them as well with another view of correlation. */
    static <F extends Scored<Knots>> List<NoiseTrial<F>> leaders(
            NoisyModel<F> model, KnotSetup setup, RunSettings settings) {
        NoiseTrial<F> first = new NoiseTrial<>(model, setup, settings);
        List<NoisyModel<F>> rivals = model.rivals(!first.isPlain()
                || POINTS_PER_KNOT * first.meanSize() > model.design().distinctCount());
        if (rivals.isEmpty()) {
            return List.of(first);
        }
        Map<NoiseTrial<F>, Double> evidence = new LinkedHashMap<>();
        evidence.put(first, first.logEvidence());
        for (NoisyModel<F> rival : rivals) {
            NoiseTrial<F> trial = new NoiseTrial<>(rival, setup, settings);
            evidence.put(trial, trial.logEvidence());
        }

        Map.Entry<NoiseTrial<F>, Double> best = Collections.max(evidence.entrySet(), Map.Entry.comparingByValue());
        return Stream.concat(
                        Stream.of(best.getKey()),
                        evidence.entrySet().stream()
                                .filter(other -> other.getValue() > best.getValue() - TIE)
                                .map(Map.Entry::getKey)
                                .filter(other -> Math.abs(other.correlation()
                                                - best.getKey().correlation())
                                        > 0.5)
                                .limit(1))
                .toList();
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

    private double meanSize() {
        return mean(draw -> draw.spline().knots().size());
    }

    private double departure() {
        return mean(draw -> draw.coefficients().noise().isPlain() ? 0 : 1);
    }

    private double correlation() {
        return mean(draw -> draw.coefficients().noise().isCorrelated() ? 1 : 0);
    }

    private double logEvidence() {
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
