package org.barsplines.core.curve;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.barsplines.core.internal.moves.CountedRun;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Diagnostics;
import org.jspecify.annotations.Nullable;

/**
 * The chains of one fit, started and proportioned as a {@link Scout} advises.
 *
 * @param <F> a scored knot set
 * @param run the draws, whose diagnostics doubt them if they missed a dense mode
 * @param moves each kind of move's counts
 * @param best the best-scoring state that a chain met
 */
record ScoutedRun<F extends Scored<Knots>>(Run<CurveDraw> run, List<MoveRate> moves, F best) {
    /** The number of knots for which a model states its length of run. */
    private static final int USUAL_KNOTS = 12;

    private static final int WARMUP_PER_KNOT = 100;

    /** With more knots a default run does not converge even if it is extended as far as it may be. */
    private static final int TOO_MANY_TO_CONVERGE = 200;

    /**
     * Runs the chains, which take the scouts in turn.
     *
     * @param start where they must start; null leaves that to the scouts
     * @param scouting the seconds spent so far
     */
    static <F extends Scored<Knots>> ScoutedRun<F> of(
            List<Scout<F>> scouts, KnotSetup setup, RunSettings settings, @Nullable KnotStart start, double scouting) {
        Scout<F> scout = scouts.get(0);
        double seconds = scouting;
        ScoutedRun<F> chains = follow(scouts, setup, settings, start);
        if (scout.isOutdone(chains.run.draws())) {
            // A rhythm may show only once the chains have fitted larger features.
            long started = System.nanoTime();
            scout = new Scout<>(scout.model(), setup, settings, chains.best.structure());
            seconds += (System.nanoTime() - started) / 1e9;
            if (start == null && scout.doubt(chains.run.draws()).isPresent()) {
                seconds += chains.run.record().samplingSeconds();
                chains = follow(List.of(scout), setup, settings, null);
            }
        }
        Run<CurveDraw> run = chains.run;
        RunRecord own = run.record();
        return new ScoutedRun<>(
                new Run<>(
                        run.draws(),
                        scout.doubt(run.draws())
                                .map(run.diagnostics()::doubting)
                                .orElse(run.diagnostics()),
                        new RunRecord(
                                own.seed(),
                                own.warmup(),
                                own.iterations(),
                                own.thin(),
                                own.acceptance(),
                                own.samplingSeconds() + seconds)),
                chains.moves,
                chains.best);
    }

    private static <F extends Scored<Knots>> ScoutedRun<F> follow(
            List<Scout<F>> scouts, KnotSetup plain, RunSettings settings, @Nullable KnotStart start) {
        Scout<F> scout = scouts.get(0);
        CurveModel<F> model = scout.model();
        Design design = model.design();
        Redraw redraw = plain.redraw();
        Hindsight hindsight = new Hindsight(redraw == null ? Spacings.UNIFORM : redraw.spacings());
        KnotSetup setup = redraw == null
                ? plain
                : plain.with(scout.redrawShare(), "redraw", redraw).changing(hindsight::joining);
        Map<Integer, CurveChain<F>> chains = Collections.synchronizedMap(new TreeMap<>());
        CountedRun<CurveDraw> counted = CountedRun.of(
                settings,
                length(model.defaultLength(), scout.expectedSize(), design),
                (index, random) -> {
                    Scout<F> own = scouts.get(index % scouts.size());
                    Likelihood<Knots, F, SplineDraw> likelihood = own.model().newLikelihood();
                    F first = start == null
                            ? own.start(index / scouts.size(), likelihood, random)
                            : setup.find(start, likelihood, design, index, random);
                    CurveChain<F> chain = setup.chain(model, likelihood, first);
                    chains.put(index, chain);
                    return chain;
                },
                draws -> {
                    Diagnostics diagnostics = CurveFit.diagnose(Reweighting.resample(draws), model);
                    if (redraw != null && !diagnostics.converged()) {
                        hindsight.learn(draws.map(draw -> draw.spline().knots()).all());
                    }
                    return diagnostics;
                });
        F best = chains.values().stream()
                .map(CurveChain::best)
                .max(Comparator.comparingDouble(Scored::score))
                .orElseThrow();
        return new ScoutedRun<>(counted.run(), counted.moves(), best);
    }

    /**
     * Many knots need a longer warm-up. A step has a fixed cost and one for each knot, so they get fewer extensions,
     * and none if they follow single points.
     */
    private static RunLength length(RunLength usual, int knots, Design design) {
        int doubled = Math.getExponent(Math.max(1, (knots + USUAL_KNOTS) / (2.0 * USUAL_KNOTS)))
                + (knots > TOO_MANY_TO_CONVERGE ? 1 : 0);
        boolean followsPoints = knots >= 2 * USUAL_KNOTS && 2 * knots > design.distinctCount();
        return new RunLength(
                Math.max(usual.warmup(), WARMUP_PER_KNOT * knots),
                usual.iterations(),
                followsPoints ? 0 : Math.max(0, usual.doublings() - doubled));
    }
}
