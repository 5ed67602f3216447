package org.barsplines.analysis.internal.trials;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.data.Table;

/**
 * The rows that one group has in one trial.
 *
 * @param group the group's labels
 * @param trial the trial
 * @param rows their indices in the table
 * @param events how many of them have a time
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Tally(List<String> group, Trial trial, int[] rows, int events) {
    /** Some of the group's labels. */
    List<String> labels(List<Integer> columns) {
        return columns.stream().map(group::get).toList();
    }

    static Tally of(Table table, int[] rows, List<String> groupRoles, List<String> keyRoles, List<Trial.Naming> names) {
        double[] times = table.values("x");
        return new Tally(
                TrialNotes.labels(table, groupRoles, rows[0]),
                new Trial(IntStream.range(0, keyRoles.size())
                        .mapToObj(i -> names.get(i).parts().get((int) table.values(keyRoles.get(i))[rows[0]]))
                        .toList()),
                rows,
                (int) Arrays.stream(rows)
                        .filter(row -> !Double.isNaN(times[row]))
                        .count());
    }

    /** The events of some tallies in each of some trials. */
    static int[] counts(List<Tally> tallies, Collection<Trial> trials) {
        Map<Trial, Integer> sums = new HashMap<>();
        tallies.forEach(tally -> sums.merge(tally.trial(), tally.events(), Integer::sum));
        return trials.stream().mapToInt(trial -> sums.getOrDefault(trial, 0)).toArray();
    }
}
