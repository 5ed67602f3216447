package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Judges whether trials without events are chance, from the counts of a unit's trials in the order of recording. */
final class Silence {
    /** Below this chance, trials that the file does not claim for a unit are taken as not recorded. */
    static final double UNLIKELY = 1e-3;

    /** Below this chance, a run of trials that the file does claim is reported. */
    private static final double SUSPECT = 1e-4;

    private static final int SHORTEST_AT_AN_END = 3;
    private static final int SHORTEST_WITHIN = 5;
    private static final int MOST_RUNS = 20;

    /** The trials from one index up to, but not including, another. */
    record Run(int from, int to) {
        int length() {
            return to - from;
        }
    }

    private Silence() {}

    /** The runs of silent trials that suggest a unit was lost, or not yet found, in order. */
    static List<Run> suspectRuns(int[] counts) {
        List<Run> runs = runs(counts);
        runs.sort(Comparator.comparingInt(run -> -run.length()));
        BitSet setAside = new BitSet();
        List<Run> suspect = new ArrayList<>();
        for (Run run : runs.subList(0, Math.min(MOST_RUNS, runs.size()))) {
            boolean atEnd = run.from() == 0 || run.to() == counts.length;
            BitSet others = (BitSet) setAside.clone();
            others.set(run.from(), run.to());
            // A run within could have begun at any trial.
            if (run.length() >= (atEnd ? SHORTEST_AT_AN_END : SHORTEST_WITHIN)
                    && chance(without(counts, others), run.length()) * (atEnd ? 1 : counts.length) < SUSPECT) {
                suspect.add(run);
                setAside = others;
            }
        }
        suspect.sort(Comparator.comparingInt(Run::from));
        return suspect;
    }

    /** The runs at the start and at the end that are unlikely to be chance. */
    static List<Run> unlikelyEnds(int[] counts) {
        return runs(counts).stream()
                .filter(run -> run.from() == 0 || run.to() == counts.length)
                .filter(run -> isUnlikely(counts, run))
                .toList();
    }

    static boolean isUnlikely(int[] counts, Run silent) {
        BitSet own = new BitSet();
        own.set(silent.from(), silent.to());
        return chance(without(counts, own), silent.length()) < UNLIKELY;
    }

    /**
     * The chance that all events miss so many further trials. Events that come in clumps count as fewer, by the ratio
     * of variance to mean, which is raised when few trials show it.
     */
    static double chance(int[] counts, int silent) {
        int[] active =
                IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
        if (active.length == 0) {
            return 1;
        }
        int[] span = Arrays.copyOfRange(counts, active[0], active[active.length - 1] + 1);
        double clumps = Arrays.stream(span).asDoubleStream().sum() / (fanoFactor(span) + 4.0 / active.length);
        return Math.pow(counts.length / (double) (counts.length + silent), Math.max(active.length, clumps));
    }

    /** Whether the trials that have events have so many that a trial would hardly ever have none. */
    static boolean isBusy(int[] counts) {
        int[] active = Arrays.stream(counts).filter(count -> count > 0).toArray();
        return active.length > 1 && Math.exp(-mean(active) / fanoFactor(active)) < UNLIKELY;
    }

    private static double mean(int[] counts) {
        return Arrays.stream(counts).average().orElse(0);
    }

    private static double fanoFactor(int[] counts) {
        double mean = mean(counts);
        double squares = Arrays.stream(counts)
                .mapToDouble(count -> (count - mean) * (count - mean))
                .sum();
        return Math.max(1, squares / Math.max(1, counts.length - 1) / mean);
    }

    private static int[] without(int[] counts, BitSet left) {
        return IntStream.range(0, counts.length)
                .filter(i -> !left.get(i))
                .map(i -> counts[i])
                .toArray();
    }

    private static List<Run> runs(int[] counts) {
        List<Run> runs = new ArrayList<>();
        for (int from = 0, to = 0; to <= counts.length; to++) {
            if (to == counts.length || counts[to] > 0) {
                if (to > from) {
                    runs.add(new Run(from, to));
                }
                from = to + 1;
            }
        }
        return runs;
    }
}
