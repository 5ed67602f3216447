package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.data.Table;
import org.barsplines.report.Wording;

/**
 * Works out the trials of each group from a table with a row for each event. A group column either divides the trials,
 * as a condition does, or shares them, as a unit does.
 */
public final class Roster {
    /** What a column of units is usually called. */
    public static final Pattern UNIT_NAME = Pattern.compile("(?i).*(unit|neuron|cell|cluster|channel).*");

    private final Table table;
    private final TrialNotes notes;
    private final List<Integer> columns;
    private final boolean ordered;
    private final boolean countGiven;
    private final Map<List<String>, List<Trial>> trialsByGroup = new LinkedHashMap<>();
    private int unplaced;

    private Roster(Table table, TrialNotes notes, boolean ordered, boolean countGiven) {
        this.table = table;
        this.notes = notes;
        this.ordered = ordered;
        this.countGiven = countGiven;
        columns = IntStream.range(0, notes.groupRoles().size()).boxed().toList();
    }

    /**
     * Merges the columns that name a trial into the role "trial", and gives each silent trial a row.
     *
     * @param count the number of trials in each fit, if the user states it
     */
    public static Table complete(Table table, List<String> keyRoles, Optional<Integer> count, TrialNotes notes) {
        List<Trial.Naming> names = keyRoles.stream()
                .map(role -> Trial.Naming.of(table.column(role).labels()))
                .toList();
        List<String> roles = new ArrayList<>(notes.groupRoles());
        roles.addAll(keyRoles);
        List<Tally> tallies = table.groups(roles).stream()
                .map(rows -> Tally.of(table, rows, notes.groupRoles(), keyRoles, names))
                .toList();
        Roster roster = new Roster(table, notes, names.get(names.size() - 1).ordered(), count.isPresent());
        roster.decide(tallies);
        return SilentRows.add(
                table, notes.groupRoles(), tallies, roster.trialsByGroup, count.orElse(Integer.MAX_VALUE));
    }

    private void decide(List<Tally> tallies) {
        List<Integer> dividing = columns.stream()
                .filter(column -> divides(tallies, column, List.of()))
                .toList();
        // Units of different sessions may each have the same numbers, divided in their own way.
        List<Integer> dividingWithin = columns.stream()
                .filter(column -> !dividing.contains(column) && divides(tallies, column, others(List.of(column))))
                .toList();
        List<Integer> all = new ArrayList<>(dividing);
        all.addAll(dividingWithin);
        Trial.grouped(tallies, tally -> tally.labels(dividingWithin.isEmpty() ? List.of() : others(all)))
                .values()
                .forEach(part -> settle(part, all));
        if (unplaced > 0 && !countGiven) {
            notes.add("left out " + Wording.count(unplaced, "trial") + " whose number no row has, since nothing tells"
                    + " their group; if they were silent the rates are too high, so give each a row without a time");
        }
    }

    private List<Integer> others(List<Integer> some) {
        return columns.stream().filter(column -> !some.contains(column)).toList();
    }

    /** Whether a column has several levels, but one in each trial, while some other columns are held fixed. */
    private boolean divides(List<Tally> tallies, int column, List<Integer> fixed) {
        // Quiet units may never fire in the same trial by chance.
        if (UNIT_NAME
                        .matcher(table.column(notes.groupRoles().get(column)).name())
                        .matches()
                && table.size() < 2 * tallies.size()) {
            return false;
        }
        boolean varies = false;
        for (List<Tally> part :
                Trial.grouped(tallies, tally -> tally.labels(fixed)).values()) {
            Map<Trial, String> levels = new HashMap<>();
            for (Tally tally : part) {
                String level = tally.group().get(column);
                if (!level.equals(levels.computeIfAbsent(tally.trial(), added -> level))) {
                    return false;
                }
                varies |= !level.equals(part.get(0).group().get(column));
            }
        }
        return varies;
    }

    private static NavigableSet<Trial> trialsOf(List<Tally> tallies) {
        return tallies.stream().map(Tally::trial).collect(Collectors.toCollection(TreeSet::new));
    }

    private void settle(List<Tally> tallies, List<Integer> dividing) {
        NavigableSet<Trial> seen = trialsOf(tallies);
        NavigableSet<Trial> all = new TreeSet<>(seen);
        Map<List<String>, NavigableSet<Trial>> conditions = new LinkedHashMap<>();
        Trial.grouped(tallies, tally -> tally.labels(dividing)).forEach((labels, own) -> {
            NavigableSet<Trial> trials = trialsOf(own);
            trials.addAll(Trial.gaps(trials, seen));
            all.addAll(trials);
            conditions.put(labels, trials);
        });
        unplaced += (int) Trial.gaps(seen, seen).stream()
                .filter(gap -> !all.contains(gap))
                .count();
        List<Trial> inOrder = List.copyOf(all);
        List<Integer> sharing = others(dividing);
        Map<List<String>, List<Tally>> units = Trial.grouped(tallies, tally -> tally.labels(sharing));
        SilentRows.checkRoom((long) units.size() * all.size());
        // A short session, say, shows in all its units together, even if one of them is too quiet to show it.
        Map<Integer, Map<String, Set<Trial>>> absentFromLevel = new HashMap<>();
        for (int column : sharing.size() > 1 && !countGiven ? sharing : List.<Integer>of()) {
            absentFromLevel.put(
                    column,
                    Absence.among(
                            Trial.grouped(tallies, tally -> tally.group().get(column)),
                            level -> inOrder,
                            seen,
                            ordered));
        }
        Function<List<String>, Set<Trial>> inherited = labels -> {
            Set<Trial> absent = new HashSet<>();
            absentFromLevel.forEach((column, levels) ->
                    absent.addAll(levels.getOrDefault(labels.get(sharing.indexOf(column)), Set.of())));
            return absent;
        };
        Map<List<String>, Set<Trial>> absentFromUnit = countGiven
                ? Map.of()
                : Absence.among(units, labels -> without(inOrder, inherited.apply(labels)), seen, ordered);
        units.forEach((labels, own) -> {
            Set<Trial> absent = inherited.apply(labels);
            absent.addAll(absentFromUnit.getOrDefault(labels, Set.of()));
            String name = TrialNotes.name(
                    table, sharing.stream().map(notes.groupRoles()::get).toList(), labels);
            List<String> remarks = remarks(name, own, inOrder, absent);
            Set<Trial> withRows = trialsOf(own);
            conditions.forEach((condition, trials) -> {
                List<String> group = columns.stream()
                        .map(c -> dividing.contains(c)
                                ? condition.get(dividing.indexOf(c))
                                : labels.get(sharing.indexOf(c)))
                        .toList();
                enter(group, without(trials, absent), withRows, seen, remarks);
            });
        });
    }

    /** Says what is amiss with a unit, and adds to its absent trials those that are to be dropped as lost. */
    private List<String> remarks(String name, List<Tally> own, List<Trial> all, Set<Trial> absent) {
        List<String> remarks = new ArrayList<>();
        List<Trial> recorded = without(all, absent);
        if (!absent.isEmpty()) {
            NavigableSet<Trial> sorted = new TreeSet<>(absent);

            remarks.add("the unit has no rows in " + absent.size() + " of the file's " + all.size()
                    + " trials, between "
                    + sorted.first().label() + " and " + sorted.last().label() + ", so it is taken as lost or not"
                    + " recorded in them; if it was silent, give --trials");
        }
        List<Silence.Run> runs = ordered ? Silence.suspectRuns(Tally.counts(own, recorded)) : List.of();
        remarks.addAll(notes.onRuns(
                name,
                false,
                runs,
                recorded.size(),
                i -> "trial " + recorded.get(i).label()));
        if (notes.dropsLost()) {
            runs.forEach(run -> absent.addAll(recorded.subList(run.from(), run.to())));
        }
        return remarks;
    }

    private void enter(List<String> group, List<Trial> trials, Set<Trial> own, Set<Trial> seen, List<String> remarks) {
        if (trials.isEmpty()) {
            return;
        }
        trialsByGroup.put(group, trials);
        long silent = trials.stream().filter(trial -> !own.contains(trial)).count();
        if (!countGiven) {
            String reason = silent == 0
                    ? "which is how many appear"
                    : (seen.containsAll(trials)
                                    ? "as in the rest of the file"
                                    : "numbered " + trials.get(0).label() + " to "
                                            + trials.get(trials.size() - 1).label())
                            + ", of which " + silent + " had no events";
            notes.assume(trials.size(), silent, reason);
        }
        notes.add(group, remarks);
    }

    private static List<Trial> without(Collection<Trial> trials, Set<Trial> absent) {
        return trials.stream().filter(trial -> !absent.contains(trial)).toList();
    }
}
