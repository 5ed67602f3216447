package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/** Writes the trials that were decided into a table, so that each fit can count its own. */
final class SilentRows {
    private static final int BYTES_PER_ROW = 100;

    private SilentRows() {}

    /** Refuses so many rows before they are made. */
    static void checkRoom(long rows) {
        if (rows > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / BYTES_PER_ROW)) {
            throw new InvalidInputException("the trials of all groups make " + rows + " rows or more, which do not fit"
                    + " in the heap; give Java more, as in JAVA_OPTS=-Xmx8g");
        }
    }

    /**
     * Keeps the rows of each group's trials in their order, and adds one for each that has none, unless that makes too
     * many.
     */
    static Table add(
            Table table,
            List<String> groupRoles,
            List<Tally> tallies,
            Map<List<String>, List<Trial>> roster,
            int most) {
        Set<Trial> all = new HashSet<>();
        roster.values().forEach(all::addAll);
        List<Trial> inOrder = List.copyOf(new TreeSet<>(all));
        Map<Trial, Integer> codes = new HashMap<>();
        inOrder.forEach(trial -> codes.put(trial, codes.size()));
        int[] trialOfRow = new int[table.size()];
        Arrays.fill(trialOfRow, -1);
        Map<List<String>, List<Tally>> present = Trial.grouped(tallies, Tally::group);
        List<List<String>> addedGroups = new ArrayList<>();
        IntStream.Builder addedTrials = IntStream.builder();
        roster.forEach((group, trials) -> {
            Map<Trial, List<Tally>> own = Trial.grouped(present.getOrDefault(group, List.of()), Tally::trial);
            for (Trial trial : trials) {
                int code = Objects.requireNonNull(codes.get(trial));
                own.getOrDefault(trial, List.of())
                        .forEach(tally -> Arrays.stream(tally.rows()).forEach(row -> trialOfRow[row] = code));
                if (trials.size() <= most && !own.containsKey(trial)) {
                    addedGroups.add(group);
                    addedTrials.add(code);
                }
            }
        });
        int[] kept = IntStream.range(0, table.size())
                .filter(row -> trialOfRow[row] >= 0)
                .toArray();
        Table padded = table.select(Arrays.copyOf(kept, kept.length + addedGroups.size()))
                .withPlaceholders(row -> row >= kept.length);
        // The selection is a copy, which nothing else has seen yet.
        Arrays.fill(padded.values("x"), kept.length, padded.size(), Double.NaN);
        for (int i = 0; i < groupRoles.size(); i++) {
            Column column = padded.column(groupRoles.get(i));
            Map<String, Integer> levels = new HashMap<>();
            column.labels().forEach(label -> levels.put(label, levels.size()));
            for (int added = 0; added < addedGroups.size(); added++) {
                column.values()[kept.length + added] =
                        Objects.requireNonNull(levels.get(addedGroups.get(added).get(i)));
            }
        }
        double[] trials = IntStream.concat(Arrays.stream(kept).map(row -> trialOfRow[row]), addedTrials.build())
                .asDoubleStream()
                .toArray();
        return padded.with(
                "trial",
                new Column(
                        "trial",
                        Unit.NUMBER,
                        trials,
                        inOrder.stream().map(Trial::label).toList()));
    }
}
