package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.data.Table;
import org.barsplines.report.Wording;

/** What was assumed or noticed about the trials, for the whole file and for each fit. */
public final class TrialNotes {
    private static final int UNITS_NAMED = 20;
    private static final int RUNS_NAMED = 3;

    private final List<String> groupRoles;
    private final boolean dropLost;
    private final Map<List<String>, List<String>> byGroup = new HashMap<>();
    private final Set<String> lost = new LinkedHashSet<>();
    private final List<String> general = new ArrayList<>();

    /**
     * Starts without notes.
     *
     * @param groupRoles the roles of the columns that tell the fits apart
     * @param dropLost whether suspect runs of silent trials are left out, or only reported
     */
    public TrialNotes(List<String> groupRoles, boolean dropLost) {
        this.groupRoles = List.copyOf(groupRoles);
        this.dropLost = dropLost;
    }

    public List<String> groupRoles() {
        return groupRoles;
    }

    boolean dropsLost() {
        return dropLost;
    }

    public void add(String warning) {
        general.add(warning);
    }

    void add(List<String> group, List<String> notes) {
        byGroup.computeIfAbsent(group, added -> new ArrayList<>()).addAll(notes);
    }

    /** Lists a unit among those that were not there throughout. An empty name stands for the whole file. */
    void nameAsLost(String unit) {
        if (!unit.isEmpty()) {
            lost.add(unit);
        }
    }

    /** The note on a unit's suspect runs, for each of its fits; none if there are no runs. */
    List<String> onRuns(String unit, List<Silence.Run> runs, int trials, IntFunction<String> trialName) {
        if (runs.isEmpty()) {
            return List.of();
        }
        nameAsLost(unit);
        String places = runs.stream()
                .limit(RUNS_NAMED)
                .map(run -> "from " + trialName.apply(run.from()) + " to " + trialName.apply(run.to() - 1))
                .collect(Collectors.joining(" and "));
        return List.of((unit.isEmpty() ? "there are" : unit + " has") + " no events in "
                + runs.stream().mapToInt(Silence.Run::length).sum() + " of " + trials + " trials, " + places
                + (runs.size() > RUNS_NAMED ? " and more" : "") + ", as if it was lost or found part-way; "
                + (dropLost ? "they are left out" : "they count and lower the rate, unless --drop-lost is given"));
    }

    /** The warnings about the whole file. */
    public List<String> general() {
        List<String> all = new ArrayList<>(general);
        if (!lost.isEmpty() && !groupRoles.isEmpty()) {
            all.add("silent or absent in part of the recording, and perhaps lost or found part-way: "
                    + lost.stream().limit(UNITS_NAMED).collect(Collectors.joining("; "))
                    + (lost.size() > UNITS_NAMED ? "; and " + (lost.size() - UNITS_NAMED) + " more" : "")
                    + ". The message in groups.csv says which trials each fit counts");
        }
        return all;
    }

    /** The notes on the fit that has these rows. */
    public List<String> of(Table rows) {
        return rows.size() == 0 ? List.of() : byGroup.getOrDefault(labels(rows, groupRoles, 0), List.of());
    }

    /** The note on units that were not told apart, with the name of their column. */
    public static String pooled(long units, String column) {
        return "the events of " + units + " units are pooled, so the rate is their sum; --subject " + column
                + " gives their mean, and --by " + column + " fits each apart";
    }

    /** The usual note on a count that the file only suggests. */
    public static String assumed(int trials, String reason) {
        return "assumed " + Wording.count(trials, "trial") + ", " + reason
                + "; if that misses trials without events, give --trials";
    }

    static List<String> labels(Table table, List<String> roles, int row) {
        return roles.stream().map(role -> table.column(role).label(row)).toList();
    }

    /** A group as messages name it. */
    static String name(Table table, List<String> roles, List<String> labels) {
        return IntStream.range(0, roles.size())
                .mapToObj(i -> table.column(roles.get(i)).name() + " " + labels.get(i))
                .collect(Collectors.joining(", "));
    }
}
