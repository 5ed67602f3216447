package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.data.Table;
import org.barsplines.report.Wording;

/** What was assumed or noticed about the trials, for the whole file and for each fit. */
public final class TrialNotes {

    private static final int RUNS_NAMED = 3;

    private final List<String> groupRoles;
    private final boolean dropLost;
    private final Map<List<String>, List<String>> byGroup = new HashMap<>();

    private final List<String> general = new ArrayList<>();
    private final IntSummaryStatistics assumedTrials = new IntSummaryStatistics();
    private int withSilent;
    private String lastReason = "";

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

    /** Notes the number of trials that one fit was taken to have, of which some had no row. */
    void assume(int trials, long silent, String reason) {
        assumedTrials.accept(trials);
        withSilent += silent > 0 ? 1 : 0;
        lastReason = reason;
    }

    /**
     * The note on a unit's suspect runs, for each of its fits; none if there are no runs.
     *
     * @param named whether the note must name it, as one of several in a fit
     */
    List<String> onRuns(String unit, boolean named, List<Silence.Run> runs, int trials, IntFunction<String> trialName) {
        if (runs.isEmpty()) {
            return List.of();
        }

        String places = runs.stream()
                .limit(RUNS_NAMED)
                .map(run -> "from " + trialName.apply(run.from()) + " to " + trialName.apply(run.to() - 1))
                .collect(Collectors.joining(" and "));
        return List.of((unit.isEmpty() ? "there are" : named ? unit + " has" : "the unit has") + " no events in "
                + runs.stream().mapToInt(Silence.Run::length).sum() + " of " + trials + " trials, " + places
                + (runs.size() > RUNS_NAMED ? " and more" : "") + ", as if it was lost or found part-way; "
                + (dropLost ? "they are left out" : "they count and lower the rate, unless --drop-lost is given"));
    }

    /** The warnings about the whole file. */
    public List<String> general() {
        List<String> all = new ArrayList<>(general);
        if (assumedTrials.getCount() == 1) {
            all.add(assumed(assumedTrials.getMax(), lastReason));
        } else if (assumedTrials.getCount() > 1) {
            all.add(assumed(
                    (assumedTrials.getMin() == assumedTrials.getMax() ? "" : assumedTrials.getMin() + " to ")
                            + Wording.count(assumedTrials.getMax(), "trial") + " in each group",
                    withSilent == 0
                            ? lastReason
                            : "as in the rest of the file, though " + withSilent + " of the " + assumedTrials.getCount()
                                    + " groups had no events in some"));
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
        return assumed(Wording.count(trials, "trial"), reason);
    }

    private static String assumed(String trials, String reason) {
        return "assumed " + trials + ", " + reason + "; if that misses trials without events, give --trials";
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
