package org.barsplines.core.curve;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.Subchains;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.jspecify.annotations.Nullable;

/**
 * Looks, before the chains start, for a posterior mode with many knots. A rhythm pays only once it has most of its
 * knots, so chains that all start with few would agree on a flat line.
 *
 * @param <F> a scored knot set
 */
final class Scout<F extends Scored<Knots>> {

    /** Chains reach sets up to this size by themselves. */
    private static final int WITHIN_REACH = 10;

    private static final int KNOTS_PER_FEATURE = 3;
    private static final int SETTLING_STEPS_PER_KNOT = 60;
    private static final int TRIAL_REDRAWS = 150;
    /** A log acceptance ratio this far below zero counts for nothing. */
    private static final double HOPELESS = 5;

    private static final double LARGEST_REDRAW_SHARE = 0.8;

    /** A redraw costs two or three other steps, which mix better than one that is accepted less often than this. */
    private static final double RARE_REDRAWS = 0.004;

    /** A lead in log score that chance does not give. */
    private static final double CLEAR_LEAD = 10;

    private static final double OUTDONE_BY = 30;
    /** A score ignores how little room its knots have to move. This is about what each knot loses by that. */
    private static final double ROOM_PER_KNOT = 0.25;

    private final CurveModel<F> model;
    private final KnotSetup setup;
    private final RunSettings settings;
    private final @Nullable Knots known;
    private final RandomGenerator random;
    private final Camp<F> sparse;
    private final @Nullable Camp<F> dense;
    private final double redrawAcceptance;

    /**
     * Where a short chain settled.
     *
     * @param knots its last state
     * @param likelihood the likelihood as the chain left it
     * @param merit its mean score with the log prior of its size
     */
    private record Camp<F extends Scored<Knots>>(
            Knots knots, Likelihood<Knots, F, SplineDraw> likelihood, double merit) {
        boolean clearlyAbove(double otherMerit, double otherSize) {
            return merit - otherMerit > CLEAR_LEAD + ROOM_PER_KNOT * Math.max(0, knots.size() - otherSize);
        }
    }

    /** Sets out from these knots, or if there are none from a stepwise search. */
    Scout(CurveModel<F> model, KnotSetup setup, RunSettings settings, @Nullable Knots known) {
        this.model = model;
        this.setup = setup;
        this.settings = settings;
        this.known = known;
        random = new SplittableRandom(~settings.seed());
        Likelihood<Knots, F, SplineDraw> likelihood = model.newLikelihood();
        F found = known == null ? null : likelihood.score(known);
        sparse = settle(likelihood, found != null ? found : search(likelihood, 0, random));
        Redraw redraw = setup.redraw();
        redrawAcceptance = redraw == null ? 0 : tryRedraws(redraw, likelihood);
        dense = seekDense(sparse.knots());
    }

    /** The share of the steps that should propose a whole new set of knots, given how often that is accepted. */
    double redrawShare() {
        double worth = 2 * Math.sqrt(redrawAcceptance) * redrawAcceptance / (redrawAcceptance + RARE_REDRAWS);
        return isDenseBetter() ? 0 : Math.min(LARGEST_REDRAW_SHARE, worth);
    }

    private boolean isDenseBetter() {
        return dense != null
                && dense.clearlyAbove(sparse.merit(), sparse.knots().size());
    }

    /** The number of knots that the chains may be expected to have. */
    int expectedSize() {
        return (dense == null ? sparse : dense).knots().size();
    }

    private Camp<F> betterCamp() {
        return dense != null && isDenseBetter() ? dense : sparse;
    }

    /** The better camp's mean score with the log prior of its size, which is more than its log evidence. */
    double merit() {
        return betterCamp().merit();
    }

    Knots knots() {
        return betterCamp().knots();
    }

    CurveModel<F> model() {
        return model;
    }

    /** A chain that goes on from the better camp. It spends that camp's likelihood, so there can be only one. */
    CurveChain<F> bestChain() {
        return chain(model, betterCamp().likelihood());
    }

    /** A chain of another model of the same data, from the better camp's knots. It leaves this scout as it is. */
    CurveChain<F> chainOf(CurveModel<F> other) {
        return chain(other, other.newLikelihood());
    }

    private CurveChain<F> chain(CurveModel<F> of, Likelihood<Knots, F, SplineDraw> likelihood) {
        F state = likelihood.score(betterCamp().knots());
        return setup.chain(
                of,
                likelihood,
                likelihood.tune(state != null ? state : search(likelihood, 0, new SplittableRandom(settings.seed()))));
    }

    /**
     * Where a chain should start. That is the dense state for all if it is clearly the better, and otherwise for every
     * other one, so that R-hat shows whether the chains can cross between the two. The rest search for themselves. They
     * take this scout's knots only if they have missed a feature that it found, and those that it set out from only if
     * they are clearly better.
     */
    F start(int chain, Likelihood<Knots, F, ?> likelihood, RandomGenerator stream) {
        F many = dense == null || (chain % 2 == 0 && !isDenseBetter()) ? null : tuned(dense.knots(), likelihood);
        if (many != null) {
            return many;
        }
        F given = tuned(known, likelihood);
        F found = search(likelihood, chain, stream);
        if (given != null && merit(given) > merit(found) + CLEAR_LEAD / 2) {
            return given;
        }
        boolean missed = sparse.knots().size() >= found.structure().size() + KNOTS_PER_FEATURE
                && sparse.clearlyAbove(merit(found), found.structure().size());
        F settled = missed ? tuned(sparse.knots(), likelihood) : null;
        return settled != null ? settled : found;
    }

    private @Nullable F tuned(@Nullable Knots knots, Likelihood<Knots, F, ?> likelihood) {
        F state = knots == null ? null : likelihood.score(knots);
        return state == null ? null : likelihood.tune(state);
    }

    private F search(Likelihood<Knots, F, ?> likelihood, int chain, RandomGenerator stream) {
        return setup.find(KnotStart.stepwise(), likelihood, model.design(), chain, stream);
    }

    /** Whether chains have done so much better than this search that it may have missed what lies beyond them. */
    boolean isOutdone(Draws<CurveDraw> draws) {
        return merit(draws) > (dense == null ? sparse : dense).merit() + OUTDONE_BY;
    }

    /** What is wrong with draws that never found the dense mode, if it is clearly the better. */
    Optional<String> doubt(Draws<CurveDraw> draws) {
        double size = draws.sample(draw -> draw.spline().knots().size()).mean();
        double merit = merit(draws);
        return Optional.ofNullable(dense)
                .filter(camp -> camp.knots().size() > 1.5 * size && camp.clearlyAbove(merit, size))
                .map(camp -> String.format(
                        Locale.ROOT,
                        "they kept to about %.0f knots, but %d score %.0f higher in log units; leave the"
                                + " start to the program",
                        size,
                        camp.knots().size(),
                        camp.merit() - merit));
    }

    private double merit(double score, Knots knots) {
        return score + setup.sizes().logProbability(knots.size());
    }

    private double merit(Draws<CurveDraw> draws) {
        return draws.sample(draw -> merit(draw.score(), draw.spline().knots())).mean();
    }

    private double merit(F state) {
        return merit(state.score(), state.structure());
    }

    private Camp<F> settle(Likelihood<Knots, F, SplineDraw> likelihood, F start) {
        Sampler<F> sampler = new Subchains<>(
                likelihood,
                setup.priors().get(),
                setup.proposal(model.design()),
                model.defaultLength().iterations());
        int half = SETTLING_STEPS_PER_KNOT * (start.structure().size() + 2) / 2;
        F state = likelihood.tune(start);
        double sum = 0;
        for (int step = -half; step < half; step++) {
            stopIfCancelled(settings);
            state = sampler.step(state, random);
            sum += step < 0 ? 0 : merit(state);
        }
        return new Camp<>(state.structure(), likelihood, sum / half);
    }

    /** The mean probability of acceptance, which is steadier than a count of the few that are accepted. */
    private double tryRedraws(Redraw redraw, Likelihood<Knots, F, ?> likelihood) {
        Prior<Knots> prior = setup.priors().get();
        F state = likelihood.score(sparse.knots());
        double sum = 0;
        for (int i = 0; state != null && i < TRIAL_REDRAWS; i++) {
            stopIfCancelled(settings);
            Candidate<Knots> fresh = redraw.propose(state.structure(), random);
            double even = fresh == null
                    ? Double.POSITIVE_INFINITY
                    : state.score()
                            + prior.logDensity(state.structure())
                            - prior.logDensity(fresh.structure())
                            - fresh.logHastings();
            F scored = fresh != null && even < Double.POSITIVE_INFINITY
                    ? likelihood.score(fresh.structure(), state, even - HOPELESS)
                    : null;
            double chance = scored == null || scored.score() < even - HOPELESS
                    ? 0
                    : Math.min(1, Math.exp(scored.score() - even));
            sum += chance;
            state = random.nextDouble() < chance ? scored : state;
        }
        return sum / TRIAL_REDRAWS;
    }

    /** Even grids are tried alone, and beside the sparse knots, which may hold a jump that the rhythm rides on. */
    private @Nullable Camp<F> seekDense(Knots few) {
        double least = Math.max(WITHIN_REACH, 1.5 * few.size());
        return (few.size() > 2 ? Stream.of(Knots.of(), few) : Stream.of(few))
                .flatMap(kept -> climb(model, setup, settings, kept).stream())
                .filter(rung -> rung.size() > least && rung.merit() + CLEAR_LEAD >= sparse.merit())
                .flatMap(rung -> Stream.ofNullable(settle(rung.knots())))
                .filter(camp -> camp.knots().size() > least && camp.merit() > sparse.merit())
                .max(Comparator.comparingDouble(Camp::merit))
                .orElse(null);
    }

    private @Nullable Camp<F> settle(Knots start) {
        Likelihood<Knots, F, SplineDraw> likelihood = model.newLikelihood();
        F state = likelihood.score(start);
        return state == null ? null : settle(likelihood, state);
    }

    /** The best even grid to add to these knots. */
    static <F extends Scored<Knots>> Optional<Ladder.Rung> climb(
            CurveModel<F> model, KnotSetup setup, RunSettings settings, Knots kept) {
        Likelihood<Knots, F, ?> likelihood = model.newLikelihood();
        return Ladder.best(
                kept, model.design().distinctPositions(), Math.min(setup.sizes().max(), model.finestGrid()), grid -> {
                    stopIfCancelled(settings);

                    F state = grid.size() < setup.sizes().min() ? null : likelihood.score(grid);
                    return state == null
                            ? Double.NEGATIVE_INFINITY
                            : likelihood.tune(state).score() + setup.sizes().logProbability(grid.size());
                });
    }

    static void stopIfCancelled(RunSettings settings) {
        if (settings.monitor().cancelled() || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit was cancelled");
        }
    }
}
