package org.barsplines.msim.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.barsplines.core.mcmc.ChainRunner;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.msim.ShapeCountScore;
import org.barsplines.msim.ShapeCountScore.Groups;
import org.barsplines.msim.internal.chain.MsimChain;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.evidence.InformationCriteria;

/** Grows several short chains from one shape to the most, and scores each number of shapes by its best chains. */
public final class ShapeSearch {
    private static final Effort USUAL = new Effort(4, 60, 3);
    /** Many curves leave less doubt, and their sweeps are slow. */
    private static final Effort ON_LARGE = new Effort(2, 20, 1);
    /** A start whose BIC is this far above the best has found a mode of no weight, beyond the scores' own error. */
    private static final double OUTCLASSED = 30;

    private final List<ShapeCountScore> scores = new ArrayList<>();
    private List<MsimChain> chosen = List.of();
    /** The lowest BIC among the cuts of a continuum since groups were last distinct. */
    private double continuumBic = Double.POSITIVE_INFINITY;

    private record Effort(int starts, int warmup, int thin) {
        static Effort on(Problem problem) {
            return problem.isLarge() ? ON_LARGE : USUAL;
        }

        int iterations() {
            return thin * Pilot.DRAWS;
        }
    }

    public static long iterations(Problem problem, int most) {
        Effort effort = Effort.on(problem);
        return (long) most * effort.starts * (effort.warmup + effort.iterations());
    }

    public ShapeSearch(Problem problem, int fewest, int most, Stages stages) {
        Effort effort = Effort.on(problem);
        List<MsimChain> parents = List.of();
        double lowest = Double.POSITIVE_INFINITY;
        for (int count = 1; count <= most; count++) {
            List<Pilot> pilots = run(
                    problem,
                    parents,
                    stages.brief(count, effort.starts, effort.warmup, effort.iterations(), effort.thin));
            // However well an artefact is fitted by a shape of its own, that is not the answer wanted.
            Pilot best = Collections.min(
                    pilots, Comparator.comparing(Pilot::hasSmallGroup).thenComparingDouble(Pilot::bic));
            List<Pilot> peers = pilots.stream()
                    .filter(pilot ->
                            pilot.bic() <= best.bic() + OUTCLASSED && pilot.hasSmallGroup() == best.hasSmallGroup())
                    .toList();
            parents = pilots.stream()
                    .map(pilot -> peers.contains(pilot) ? pilot.chain : best.chain)
                    .toList();
            double bic = peers.stream().mapToDouble(Pilot::bic).average().orElseThrow();
            Groups groups = verdict(peers, bic);
            if (count >= fewest) {
                scores.add(new ShapeCountScore(count, bic, InformationCriteria.flic(best.draws, problem), groups));
                double merit = groups == Groups.DISTINCT ? bic : Double.POSITIVE_INFINITY;
                if (count == fewest || merit < lowest) {
                    lowest = merit;
                    chosen = parents;
                }
            }
        }
    }

    /**
     * A continuum can be cut in many ways, so groups are distinct only if most of the good starts find them so. And its
     * finer cuts are too small to show what they are, so once one is found, more shapes must prove themselves.
     */
    private Groups verdict(List<Pilot> peers, double bic) {
        if (peers.get(0).hasSmallGroup()) {
            return Groups.TOO_SMALL;
        }
        boolean suspected = continuumBic < Double.POSITIVE_INFINITY;
        long blurred = peers.stream()
                .filter(pilot -> pilot.separation.findsContinuum(suspected))
                .count();
        if (2 * blurred < peers.size() && bic < continuumBic - OUTCLASSED) {
            continuumBic = Double.POSITIVE_INFINITY;
            return Groups.DISTINCT;
        }
        continuumBic = Math.min(continuumBic, bic);
        return Groups.CONTINUUM;
    }

    private static List<Pilot> run(Problem problem, List<MsimChain> parents, RunSettings settings) {
        Map<Integer, Pilot> pilots = new ConcurrentSkipListMap<>();
        ChainRunner.run(
                settings,
                new RunLength(0, 1, 0),
                (index, random) -> {
                    Pilot pilot = new Pilot(
                            parents.isEmpty()
                                    ? MsimChain.of(problem, 1, random)
                                    : parents.get(index).grown(problem, index, random),
                            problem);
                    pilots.put(index, pilot);
                    return pilot;
                },
                draws -> Diagnostics.of(Map.of()));
        return List.copyOf(pilots.values());
    }

    public List<ShapeCountScore> scores() {
        return List.copyOf(scores);
    }

    /** A new chain with the chosen number of shapes. */
    public MsimChain start(int index) {
        return chosen.get(index % chosen.size()).copy();
    }
}
