package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.jspecify.annotations.Nullable;

/**
 * What short trials from each start of the noise decide: where the chains should set out from, and with which model.
 *
 * @param <F> a scored knot set
 * @param scouts one, or two that take different views of correlation
 * @param trial the noise in the best trial, if that leaves the fit to the plain model
 */
record NoiseChoice<F extends Scored<Knots>>(
        List<Scout<F>> scouts, @Nullable Draws<NoiseDraw> trial) {
    /** Knots that are further apart than so many points leave any noise to be seen in the residuals. */
    private static final int POINTS_PER_KNOT = 15;

    /** Estimates of the log evidence cannot be trusted to tell a smaller difference. */
    private static final double TIE = 3;

    /** So many knots take too long to settle, if all that they follow is noise. */
    private static final int COSTLY_KNOTS = 150;

    private static final int ADAPTING_STEPS = 3000;

    static <F extends Scored<Knots>> NoiseChoice<F> of(NoisyModel<F> signal, KnotSetup setup, RunSettings settings) {
        Optional<NoisyModel<F>> adapted = correlatedDespiteKnots(signal, setup, settings);
        NoisyModel<F> model = adapted.orElse(signal);
        Scout<F> scout = new Scout<>(adapted.isPresent() ? model : model.plain(), setup, settings, null);
        List<NoiseTrial<F>> trials = new ArrayList<>(List.of(new NoiseTrial<>(model, scout, setup, settings)));
        boolean suspect = !trials.get(0).isPlain()
                || POINTS_PER_KNOT * trials.get(0).meanSize() > model.design().distinctCount();
        for (NoisyModel<F> rival : model.rivals(suspect)) {
            trials.add(new NoiseTrial<>(rival, new Scout<>(rival, setup, settings, null), setup, settings));
        }
        List<NoiseTrial<F>> leaders = trials.size() == 1 ? trials : leaders(trials);
        return leaders.stream().allMatch(NoiseTrial::isPlain)
                ? new NoiseChoice<>(
                        List.of(adapted.isPresent() ? new Scout<>(model.plain(), setup, settings, null) : scout),
                        leaders.get(0).noise())
                : new NoiseChoice<>(leaders.stream().map(NoiseTrial::scout).toList(), null);
    }

    /** The start with the correlation that remains beside a costly grid of knots, if the data ask for both. */
    private static <F extends Scored<Knots>> Optional<NoisyModel<F>> correlatedDespiteKnots(
            NoisyModel<F> model, KnotSetup setup, RunSettings settings) {
        if (model.design().distinctCount() < COSTLY_KNOTS
                || model.noise().kinds().stream().noneMatch(Correlation.class::isInstance)) {
            return Optional.empty();
        }
        Likelihood<Knots, F, SplineDraw> likelihood = model.newLikelihood();
        RandomGenerator random = new SplittableRandom(settings.seed());
        return Scout.climb(model, setup, settings, Knots.of())
                .filter(rung -> rung.size() > COSTLY_KNOTS)
                .map(rung -> likelihood.score(rung.knots()))
                .map(start -> {
                    F state = likelihood.tune(start);
                    for (int step = 0; step < ADAPTING_STEPS; step++) {
                        Scout.stopIfCancelled(settings);
                        state = likelihood.refresh(state, random);
                    }
                    return likelihood.draw(state, random);
                })
                .filter(draw -> draw.noise().isCorrelated())
                .map(model::from);
    }

    /** The trial that explains the data best, and any that explains them as well with another view of correlation. */
    private static <F extends Scored<Knots>> List<NoiseTrial<F>> leaders(List<NoiseTrial<F>> trials) {
        Map<NoiseTrial<F>, Double> evidence = new LinkedHashMap<>();
        trials.forEach(trial -> evidence.put(trial, trial.logEvidence()));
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
}
