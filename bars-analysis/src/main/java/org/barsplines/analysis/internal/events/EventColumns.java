package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.barsplines.analysis.internal.trials.Restarts;
import org.barsplines.analysis.internal.trials.Roster;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Header;
import org.barsplines.data.TrialColumns;
import org.jspecify.annotations.Nullable;

/** Chooses the columns of a table that has a row for each event, and remembers the parts that it gave them. */
final class EventColumns {
    static final String PREFIX = "trial ";

    /** The role of an unused column that may name units. */
    static final String POOLED = "pooled";

    /** The roles that name a trial together. A column that also names groups keeps the role it has. */
    final List<String> keyRoles = new ArrayList<>();

    /** The roles of unused columns with which the trial numbers may start again. */
    final List<String> suspectRoles = new ArrayList<>();

    final List<String> spareNames = new ArrayList<>();

    private final @Nullable String time;
    private final @Nullable String trial;
    private final boolean findsTrial;
    private final TrialColumns names;

    EventColumns(@Nullable String time, @Nullable String trial, boolean findsTrial, TrialColumns names) {
        this.names = names;
        this.time = time;
        this.trial = trial;
        this.findsTrial = findsTrial;
    }

    /** A file may be read more than once, and the last choice holds. */
    void choose(ColumnChoice choice) {
        List.of(keyRoles, suspectRoles, spareNames).forEach(List::clear);
        Header header = choice.header();
        if (trial != null) {
            // A name may hold a comma.
            for (String name : header.lookUp(trial).isPresent() ? List.of(trial) : List.of(trial.split(",", -1))) {
                addKey(choice, header.find("--trial", name));
            }
        } else if (findsTrial) {
            header.lookUp("trial").stream().filter(choice.unused()::contains).forEach(column -> addKey(choice, column));
        }
        choice.addIfGiven("x", "--time", time, ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        choice.addByName("x", "time", ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        if (findsTrial && (choice.has("x") || names.end() != null)) {
            names.chooseBounds(choice);
        }
        if (!choice.has("x")) {
            if (choice.unused().size() != 1) {
                throw header.refusal("one column of times is needed: call it time or name it with --time, or give"
                        + " --lines for a trial on each line, or --raster for counts in bins");
            }
            choice.add("x", choice.unused().get(0), ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        }
        choice.unused().stream()
                .filter(column -> Roster.UNIT_NAME.matcher(header.name(column)).matches())
                .findFirst()
                .ifPresent(column -> choice.add(POOLED, column, ColumnChoice.Kind.OPTIONAL_LABEL));
        for (int column : keyRoles.isEmpty() ? List.<Integer>of() : choice.unused()) {
            spareNames.add(header.name(column));
            if (Restarts.isLikelyCause(header.name(column))) {
                suspectRoles.add(PREFIX + column);
                choice.add(PREFIX + column, column, ColumnChoice.Kind.OPTIONAL_LABEL);
            }
        }
    }

    private void addKey(ColumnChoice choice, int column) {
        Optional<String> role = choice.roleOf(column);
        if (role.isEmpty()) {
            choice.add(PREFIX + column, column, ColumnChoice.Kind.LABEL);
        }
        keyRoles.add(role.orElse(PREFIX + column));
    }
}
