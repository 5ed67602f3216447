package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.internal.Parallel;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.knots.Warp;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the regions of a posterior that the chains should start in. Data often have explanations between which a chain
 * cannot cross: a rhythm or a flat line, a jump or correlated noise. So a pilot sets out from each of the model's
 * starts of the noise, once with few knots and once with many. The pilots run in rounds of doubling length, and after
 * each round those are dropped that are far behind in {@link Evidence} and are not catching up.
 */
final class Pilots {
    private static final Logger LOG = LoggerFactory.getLogger(Pilots.class);
    /** A pilot may yet gain so many times what it gained in its last round. */
    private static final double HOPE = 2;

    private Pilots() {}

    /** The pilots that are left at the end, the best first, and then the best with other kinds of noise. */
    static <F extends Scored<Knots>> List<Pilot<F>> race(Posterior<F> posterior, RunSettings settings) {
        List<Pilot<F>> pilots = launch(posterior, settings);
        for (int iterations = Math.max(1, posterior.model().defaultLength().warmup() / 4); ; iterations *= 2) {
            int length = iterations;
            List<Pilot<F>> ranked =
                    Parallel.map(pilots, settings.threads(), pilot -> pilot.run(length), () -> {}).stream()
                            .sorted(Comparator.comparingDouble(pilot -> -pilot.evidence()))
                            .toList();
            LOG.debug("pilots after {} iterations: {}", length, ranked);
            Pilot<F> leader = ranked.get(0);
            pilots = ranked.stream()
                    .filter(pilot -> !pilot.isFarBehind(leader, HOPE * pilot.gain()))
                    .toList();
            int largest = pilots.stream().mapToInt(Pilot::size).max().orElseThrow();
            if (Double.isFinite(leader.gain())
                    && (pilots.stream().allMatch(leader::resembles) || length >= posterior.warmup(largest))) {
                return variedFirst(pilots.stream()
                        .filter(pilot -> !pilot.isFarBehind(leader, 0))
                        .toList());
            }
        }
    }

    private static <F extends Scored<Knots>> List<Pilot<F>> launch(Posterior<F> posterior, RunSettings settings) {
        CurveModel<F> model = posterior.model();
        SplittableRandom seeds = new SplittableRandom(~settings.seed());
        F simplest = KnotStart.evenlySpaced(posterior.prior().sizes().min())
                .find(model.newLikelihood(), posterior.prior().sizes(), model.design(), 0, seeds);
        List<F> noises = new ArrayList<>(List.of(simplest));
        noises.addAll(model.noisyStarts(simplest, seeds));
        List<Supplier<Stream<Pilot<F>>>> searches = new ArrayList<>();
        for (F noise : noises) {
            SplittableRandom random = seeds.split();
            // Noise would take over a feature before the knots had found it, so the plain start is held plain.
            boolean movesNoise = !searches.isEmpty();
            searches.add(() -> starts(posterior, noise, settings, random).stream()
                    .map(start -> new Pilot<>(posterior, start, movesNoise, settings, random.split())));
        }
        return Parallel.map(searches, settings.threads(), search -> search.get().toList(), () -> {}).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static <F extends Scored<Knots>> List<F> starts(
            Posterior<F> posterior, F noise, RunSettings settings, SplittableRandom random) {
        CurveModel<F> model = posterior.model();
        Likelihood<Knots, F, SplineDraw> likelihood =
                outsideForbidden(model.newLikelihood().given(noise), posterior.prior(), noise.structure());
        F sparse = model.tune(
                KnotStart.stepwise().find(likelihood, posterior.prior().sizes(), model.design(), 0, random));
        return Stream.concat(Stream.of(sparse), Ladder.climb(posterior, likelihood, settings).stream())
                .toList();
    }

    /** Searches go by the likelihood alone, and would put knots where the user's density of them is zero. */
    private static <F extends Scored<Knots>> Likelihood<Knots, F, SplineDraw> outsideForbidden(
            Likelihood<Knots, F, SplineDraw> likelihood, KnotPrior prior, Knots simplest) {
        double least = prior.logDensity(simplest) + Warp.FORBIDDEN / 2;
        return new Likelihood<>() {
            @Override
            public @Nullable F score(Knots knots, @Nullable F current, double floor) {
                double logPrior = prior.logDensity(knots);
                return logPrior < least && Double.isFinite(logPrior) ? null : likelihood.score(knots, current, floor);
            }

            @Override
            public SplineDraw draw(F state, RandomGenerator random) {
                return likelihood.draw(state, random);
            }
        };
    }

    private static <F extends Scored<Knots>> List<Pilot<F>> variedFirst(List<Pilot<F>> ranked) {
        Set<Set<NoiseKind>> seen = new HashSet<>();
        List<Pilot<F>> first = new ArrayList<>();
        List<Pilot<F>> rest = new ArrayList<>();
        ranked.forEach(pilot -> (seen.add(pilot.kinds()) ? first : rest).add(pilot));
        first.addAll(rest);
        return first;
    }
}
