package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Tells the trials in which a unit was not recorded from those in which it was silent. Neither leaves a row. */
final class Absence {
    private static final int FEWEST_SCATTERED = 3;
    private static final double SMALLEST_SCATTERED_SHARE = 0.1;
    private static final int UNITS_FOR_AN_EXCEPTION = 15;

    private Absence() {}

    /**
     * For each unit that has any, those of the file's trials that it is taken not to have had. A trial in which it has
     * a row is never one. Where nearly all of many units have every trial, the few others are taken to have them too.
     *
     * @param trials gives the trials that a unit may have had
     * @param seen the trials in which any unit has a row
     * @param ordered whether the trials are in the order of recording
     */
    static <K> Map<K, Set<Trial>> among(
            Map<K, List<Tally>> units, Function<K, List<Trial>> trials, Set<Trial> seen, boolean ordered) {
        if (units.size() < 2) {
            return Map.of();
        }
        Map<K, Set<Trial>> absent = new HashMap<>();
        units.forEach((unit, own) -> absent.put(unit, of(own, trials.apply(unit), seen, ordered)));
        absent.values().removeIf(Set::isEmpty);
        return absent.size() * UNITS_FOR_AN_EXCEPTION <= units.size() ? Map.of() : absent;
    }

    private static Set<Trial> of(List<Tally> unit, List<Trial> trials, Set<Trial> seen, boolean ordered) {
        Set<Trial> own = unit.stream().map(Tally::trial).collect(Collectors.toSet());
        Set<Trial> absent = new HashSet<>();
        Set<List<Trial.Part>> blocks = own.stream().map(Trial::block).collect(Collectors.toSet());
        List<Trial> left = new ArrayList<>(trials);
        List<Trial> inOwnBlocks =
                trials.stream().filter(trial -> blocks.contains(trial.block())).toList();
        if (Silence.chance(Tally.counts(unit, inOwnBlocks), trials.size() - inOwnBlocks.size()) < Silence.UNLIKELY) {
            trials.stream().filter(trial -> !blocks.contains(trial.block())).forEach(absent::add);
            left.removeIf(absent::contains);
        }
        if (ordered) {
            Silence.unlikelyEnds(Tally.counts(unit, left))
                    .forEach(run -> absent.addAll(left.subList(run.from(), run.to())));
            left.removeIf(absent::contains);
        }
        List<Trial> scattered = left.stream()
                .filter(trial -> seen.contains(trial) && !own.contains(trial))
                .toList();
        if ((!ordered || scattered.size() >= Math.max(FEWEST_SCATTERED, SMALLEST_SCATTERED_SHARE * left.size()))
                && Silence.isBusy(Tally.counts(unit, left))) {
            absent.addAll(scattered);
        }
        absent.removeAll(own);
        return absent;
    }
}
