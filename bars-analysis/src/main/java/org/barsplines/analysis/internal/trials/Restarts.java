package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barsplines.data.Table;

/** Notices trial numbers that start again, so that different trials are taken for one. */
public final class Restarts {
    private static final Pattern BLOCK_NAME = Pattern.compile(
            "(?i)(session|block|run|day|date|recording|animal|subject|mouse|condition|stimulus)([ _.]?(id|no|name))?");

    private Restarts() {}

    /** Whether numbers often start again with a column of this name, which is then worth reading. */
    public static boolean isLikelyCause(String columnName) {
        return BLOCK_NAME.matcher(columnName).matches();
    }

    /**
     * The warning, if one is due.
     *
     * @param keyRoles the roles that name a trial
     * @param suspectRoles those of the likely causes
     * @param spare the names of the columns that have no part
     */
    public static Optional<String> find(
            Table table,
            List<String> groupRoles,
            List<String> keyRoles,
            List<String> suspectRoles,
            List<String> spare) {
        List<String> roles = new ArrayList<>(groupRoles);
        roles.addAll(keyRoles);
        List<int[]> trials = table.groups(roles);
        String key = String.join(
                ",", keyRoles.stream().map(role -> table.column(role).name()).toList());
        String effect = ", so different trials may be counted as one and the rate be too high; ";
        for (String role : suspectRoles) {
            double[] levels = table.values(role);
            if (trials.stream()
                    .anyMatch(rows -> Arrays.stream(rows)
                            .mapToDouble(row -> levels[row])
                            .filter(Double::isFinite)
                            .distinct()
                            .skip(1)
                            .findAny()
                            .isPresent())) {
                String name = table.column(role).name();
                return Optional.of("the trial numbers start again with each '" + name + "'" + effect + "give --trial "
                        + name + "," + key + ", or --by " + name);
            }
        }
        // In a sorted file, a trial that comes back after others, with its clock set back, is a new trial.
        double[] times = table.values("x");
        long returns = 0;
        long stepsBackWithin = 0;
        for (int[] rows : trials) {
            int[] back = IntStream.range(1, rows.length)
                    .filter(i -> times[rows[i]] < times[rows[i - 1]])
                    .toArray();
            long afterOthers =
                    Arrays.stream(back).filter(i -> rows[i] > rows[i - 1] + 1).count();
            returns += afterOthers;
            stepsBackWithin += back.length - afterOthers;
        }
        long adjacent = trials.stream()
                .mapToLong(rows -> IntStream.range(1, rows.length)
                        .filter(i -> rows[i] == rows[i - 1] + 1)
                        .count())
                .sum();
        if (returns == 0 || 4 * returns < trials.size() || stepsBackWithin > 0 || adjacent < returns) {
            return Optional.empty();
        }
        return Optional.of("the trial numbers start again further down the file" + effect
                + "give --trial COL," + key + " with the column that tells them apart, or --by COL if it names units"
                + (spare.isEmpty() ? "" : "; the unused columns are " + String.join(", ", spare)));
    }
}
