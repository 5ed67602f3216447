package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.jspecify.annotations.Nullable;

/**
 * Decides, by short trials from each start of the noise, where the chains should set out from and with which model.
 *
 * @param <F> a scored knot set
 */
final class NoiseChoice<F extends Scored<Knots>> {
    /** Knots that are further apart than so many points leave any noise to be seen in the residuals. */
    private static final int POINTS_PER_KNOT = 15;

    /** Estimates of the log evidence cannot be trusted to tell a smaller difference. */
    private static final double TIE = 3;

    /** So many knots take too long to settle, if all that they follow is noise. */
    private static final int COSTLY_KNOTS = 150;

    /** The noise adapts to such knots in rounds of so many steps, until a round gains no more than a tie. */
    private static final int ADAPTING_STEPS = 300;

    /** What the plain model is given for each clustered outlier that its curve follows, and at most in all. */
    private static final double CREDIT_PER_OUTLIER = 6;

    private static final double MOST_CREDIT = 45;

    /** A narrow peak takes about so many knots. */
    private static final int KNOTS_PER_PEAK = 7;

    /** So many steps give the plain model the time to drop the knots that it does not need there. */
    private static final int MENDING_STEPS = 20_000;

    /** About the most that those steps gain. */
    private static final double UNSETTLED = 50;

    /** More clustered outliers are not the work of a few short stretches. */
    private static final int BRIEF_OUTLIERS = 40;

    private final KnotSetup setup;
    private final RunSettings settings;
    private final NoisyModel<F> model;
    private final List<NoiseTrial<F>> trials = new ArrayList<>();
    private final Map<NoiseTrial<F>, Double> evidence = new HashMap<>();

    /** Null until it is needed. */
    private @Nullable Scout<F> plainScout;

    /**
     * How a fit is to go on.
     *
     * @param scouts one, or two that take different views of correlation
     * @param trial the noise in the best trial, if that leaves the fit to the plain model
     */
    record Plan<F extends Scored<Knots>>(
            List<Scout<F>> scouts, @Nullable Draws<NoiseDraw> trial) {}

    /** The model is at the start that leaves all it can to the curve. */
    NoiseChoice(NoisyModel<F> signal, KnotSetup setup, RunSettings settings) {
        this.setup = setup;
        this.settings = settings;
        Optional<NoisyModel<F>> adapted = noisyDespiteKnots(signal, setup, settings);
        model = adapted.orElse(signal);
        plainScout = adapted.isPresent() ? null : new Scout<>(model.plain(), setup, settings, null);
    }

    Plan<F> plan() {
        NoiseTrial<F> first = plainScout == null ? tryOut(model) : tryFrom(plainScout);
        model.rivals(!first.isPlain()
                        || POINTS_PER_KNOT * first.meanSize() > model.design().distinctCount())
                .forEach(this::tryOut);
        if (trials.stream().allMatch(trial -> trial.rhythmLeft() > 0)) {
            // A rhythm may show only once larger features are fitted.
            Scout<F> again = new Scout<>(
                    plainScout == null ? model : model.plain(),
                    setup,
                    settings,
                    first.last().spline().knots());
            tryFrom(again);
            plainScout = plainScout == null || again.merit() < plainScout.merit() ? plainScout : again;
        }
        List<NoiseTrial<F>> leaders = trials.size() == 1 ? trials : leaders();
        NoiseTrial<F> best = leaders.get(0);
        if (leaders.stream().allMatch(NoiseTrial::isPlain)) {
            // The trial may have come upon a feature that the scout missed.
            return plainScout == null || plainScout.isOutdone(best.draws())
                    ? plainAfter(best)
                    : new Plan<>(List.of(plainScout), best.noise());
        }
        return plainRival(best)
                .map(this::plainAfter)
                .orElseGet(
                        () -> new Plan<>(leaders.stream().map(NoiseTrial::scout).toList(), null));
    }

    private Plan<F> plainAfter(NoiseTrial<F> trial) {
        Knots knots = trial.last().spline().knots();
        return new Plan<>(List.of(new Scout<>(model.plain(), setup, settings, knots)), trial.noise());
    }

    private NoiseTrial<F> tryOut(NoisyModel<F> start) {
        Scout<F> scout = new Scout<>(start, setup, settings, null);
        return kept(new NoiseTrial<>(start, scout.bestChain(), scout.expectedSize(), setup, settings));
    }

    private NoiseTrial<F> tryFrom(Scout<F> scout) {
        return kept(new NoiseTrial<>(model, scout.chainOf(model), scout.expectedSize(), setup, settings));
    }

    private NoiseTrial<F> kept(NoiseTrial<F> trial) {
        trials.add(trial);
        return trial;
    }

    /** A spline pays for every cycle, so noise can outscore it on a weak rhythm; a trial is charged for leaving one. */
    private double evidence(NoiseTrial<F> trial) {
        return evidence.computeIfAbsent(trial, any -> trial.logEvidence() - trial.rhythmLeft());
    }

    /** The trial that explains the data best, and any that explains them as well with another view of correlation. */
    private List<NoiseTrial<F>> leaders() {
        NoiseTrial<F> best = Collections.max(trials, Comparator.comparingDouble(this::evidence));
        return Stream.concat(
                        Stream.of(best),
                        trials.stream()
                                .filter(other -> evidence(other) > evidence(best) - TIE
                                        && Math.abs(other.correlation() - best.correlation()) > 0.5)
                                .limit(1))
                .toList();
    }

    /**
     * A trial held to plain noise, if it is clearly better. Evidence seldom tells a run of outliers from a
     * feature, so a curve that follows them gets the benefit of the doubt, unless it needs many times the knots.
     */
    private Optional<NoiseTrial<F>> plainRival(NoiseTrial<F> best) {
        double outliers = best.clusteredOutliers();
        boolean brief = outliers > 0 && outliers < BRIEF_OUTLIERS;
        double credit = brief ? Math.min(MOST_CREDIT, CREDIT_PER_OUTLIER * outliers) : 0;
        Knots knots = brief ? best.knotsThroughOutliers() : plainScout == null ? null : plainScout.knots();
        Likelihood<Knots, F, SplineDraw> likelihood = model.plain().newLikelihood();
        F start = knots == null || model.noise().isForced() ? null : likelihood.score(knots);
        start = start == null ? null : likelihood.tune(start);
        if (start == null || start.score() + (brief ? credit + UNSETTLED : 0) < evidence(best) + TIE) {
            return Optional.empty();
        }
        CurveChain<F> chain = setup.chain(model.plain(), likelihood, start);
        RandomGenerator random = new SplittableRandom(settings.seed());
        for (int step = 0; brief && step < MENDING_STEPS; step++) {
            Scout.stopIfCancelled(settings);
            chain.advance(random);
        }
        NoiseTrial<F> plain = new NoiseTrial<>(model, chain, start.structure().size(), setup, settings);
        double added = plain.meanSize() - best.meanSize();
        boolean follows = plain.clusteredOutliers() < 0.8 * outliers
                && added > 1
                && added < KNOTS_PER_PEAK + Math.max(outliers, best.meanSize());
        return Optional.of(plain).filter(rival -> evidence(rival) + (follows ? credit : 0) > evidence(best) + TIE);
    }

    /**
     * The start with the correlation or overdispersion that remains beside a costly grid of knots, if the data ask for
     * both.
     */
    private static <F extends Scored<Knots>> Optional<NoisyModel<F>> noisyDespiteKnots(
            NoisyModel<F> model, KnotSetup setup, RunSettings settings) {
        if (model.design().distinctCount() < COSTLY_KNOTS) {
            return Optional.empty();
        }
        Likelihood<Knots, F, SplineDraw> likelihood = model.newLikelihood();
        RandomGenerator random = new SplittableRandom(settings.seed());
        return Scout.climb(model, setup, settings, Knots.of())
                .filter(rung -> rung.size() > COSTLY_KNOTS)
                .map(rung -> likelihood.score(rung.knots()))
                .map(start -> {
                    F state = likelihood.tune(start);
                    for (double before = Double.NEGATIVE_INFINITY; state.score() > before + TIE; ) {
                        before = state.score();
                        for (int step = 0; step < ADAPTING_STEPS; step++) {
                            Scout.stopIfCancelled(settings);
                            state = likelihood.refresh(state, random);
                        }
                    }
                    return likelihood.draw(state, random);
                })
                .filter(draw -> draw.noise().isCorrelated() || draw.noise().has(Noise.OVERDISPERSED))
                .map(model::from);
    }
}
