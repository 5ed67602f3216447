package org.barsplines.analysis.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.store.ModelFile;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Portrait;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Fits one --by group, which is one fit or one for each compared level, and keeps only what is to be written. The
 * draws are gone once it is made, so memory does not grow with the number of groups.
 */
final class Batch {
    private static final int MOST_LEVELS = 20;

    /** One fit's line in groups.csv and entry in summary.json. The headline is empty if it failed, and the
     * warnings are without the verdict on the model. */
    record Entry(
            List<String> labels,
            int rows,
            Optional<String> failure,
            List<String> warnings,
            ModelVerdict verdict,
            Map<String, Object> headline,
            List<Wording.Line> estimates,
            Map<String, Object> summary) {
        boolean converged() {
            return Boolean.TRUE.equals(headline.get("converged"));
        }

        /** The label of the compared column, where there is one. */
        String level() {
            return labels.get(labels.size() - 1);
        }

        /** A number of the headline, or NaN. */
        double figure(String name) {
            return headline.get(name) instanceof Double value ? value : Double.NaN;
        }

        /** A value of x in the headline, where dates are text; or NaN. */
        double place(String name, Unit unit) {
            return unit.isTime() && headline.get(name) instanceof String date
                    ? unit.parse(name, date)
                    : unit == Unit.LOGARITHM ? Math.log(figure(name)) : figure(name);
        }

        /** The onset of its response, if the data pin that down; or NaN. */
        double clearOnset(Unit unit) {
            return Boolean.FALSE.equals(headline.get(Responses.ONSET_CLEAR))
                    ? Double.NaN
                    : place(Responses.ONSET, unit);
        }

        Entry with(Map<String, Object> newHeadline, Map<String, Object> newSummary) {
            return new Entry(labels, rows, failure, warnings, verdict, newHeadline, estimates, newSummary);
        }

        /** The cause of failure, or else all warnings. */
        List<String> messages() {
            return failure.map(List::of)
                    .orElseGet(() -> Stream.concat(warnings.stream(), verdict.warning().stream())
                            .toList());
        }
    }

    final List<Entry> entries = new ArrayList<>();
    final List<Map.Entry<String, Sheet>> sheets = new ArrayList<>();
    final List<byte[]> savedFits = new ArrayList<>();
    final List<Comparison> comparisons = new ArrayList<>();

    final @Nullable Portrayal portrayal;
    final Omnibus.Test omnibus;

    private final Plan plan;
    private final List<String> columns;

    /** The report draws this group among so many, or not at all if that is 0. */
    Batch(Plan plan, Table table, int drawnAmong, Function<Table, Account> fitter) throws IOException {
        this.plan = plan;
        columns = plan.groupColumns(table);
        List<String> roles = plan.grouping().roles();
        List<int[]> levels = plan.grouping().levels(table);
        if (levels.size() > MOST_LEVELS) {
            throw table.locate(new InvalidInputException("--compare takes at most " + MOST_LEVELS
                    + " levels, but there are " + levels.size() + "; use --by"));
        }
        List<String> group = labels(table, plan.grouping().byRoles());
        portrayal = drawnAmong == 0
                ? null
                : new Portrayal(
                        new Portrait(group.isEmpty() ? "The curves" : name(group), drawnAmong, levels.size()),
                        plan.level());
        Map<String, CurveView> curves = new LinkedHashMap<>();
        List<Outcome> outcomes = new ArrayList<>();
        for (int[] rows : levels) {
            Table own = table.select(rows);
            fit(labels(own, roles), own, fitter).ifPresent(outcome -> {
                outcomes.add(outcome);
                keepCurve(outcome, curves);
            });
        }
        if (portrayal != null) {
            portrayal.placeBy(entries);
        }
        compare(group, List.copyOf(curves.entrySet()));
        omnibus = new Omnibus.Test(
                group,
                curves.size(),
                (curves.size() > 2 ? plan.fitter().anyDiffer(outcomes) : OptionalDouble.empty())
                        .orElseGet(() -> Omnibus.ofPairs(comparisons)));
    }

    private static List<String> labels(Table table, List<String> roles) {
        return roles.stream().map(role -> table.column(role).label(0)).toList();
    }

    private void keepCurve(Outcome outcome, Map<String, CurveView> curves) {
        Entry entry = entries.get(entries.size() - 1);
        outcome.curve().ifPresent(view -> {
            curves.put(entry.level(), view);
            if (portrayal != null) {
                portrayal.add(plan.grouping().compare() == null ? "" : entry.level(), entry, outcome, view);
            }
        });
    }

    /** A group as messages name it. */
    static String name(List<String> columns, List<String> labels) {
        return IntStream.range(0, labels.size())
                .mapToObj(i -> oneLine(columns.get(i) + " " + labels.get(i)))
                .collect(Collectors.joining(", "));
    }

    /** A label as messages show it. With a line break in it, it could pass for a message of its own. */
    static String oneLine(String label) {
        return label.replaceAll("\\R", " ");
    }

    private String name(List<String> labels) {
        return name(columns, labels);
    }

    private Optional<Outcome> fit(List<String> labels, Table table, Function<Table, Account> fitter)
            throws IOException {
        Map<String, Sheet> own;
        Account account;
        try {
            account = fitter.apply(table);
            own = account.sheets();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            String failure = e instanceof InvalidInputException bad
                    ? String.valueOf(table.locate(bad).getMessage())
                    : e.toString();
            entries.add(new Entry(
                    labels,
                    table.rowsRead(),
                    Optional.of(failure),
                    List.of(),
                    ModelVerdict.NONE,
                    Map.of(),
                    List.of(),
                    Map.of()));
            return Optional.empty();
        }
        own.forEach((file, sheet) -> add(file, sheet.prefixed(columns, labels)));
        Outcome outcome = account.outcome();
        savedFits.add(ModelFile.group(labels, account.settings(), outcome.saved()));
        entries.add(new Entry(
                labels,
                table.rowsRead(),
                Optional.empty(),
                account.samplingWarnings(),
                account.assessment().verdict(),
                account.headline(),
                account.lines(),
                account.groupSummary()));
        return Optional.of(outcome);
    }

    private void compare(List<String> labels, List<Map.Entry<String, CurveView>> curves) {
        String prefix = labels.isEmpty() ? "" : name(labels) + ": ";
        for (int i = 0; i < curves.size(); i++) {
            for (Map.Entry<String, CurveView> other : curves.subList(i + 1, curves.size())) {
                Difference difference = new Difference(
                        curves.get(i).getKey(),
                        curves.get(i).getValue(),
                        other.getKey(),
                        other.getValue(),
                        plan.level());

                add(GroupedRun.DIFFERENCE, difference.sheet().prefixed(columns.subList(0, labels.size()), labels));
                comparisons.add(difference.comparison(labels, prefix, levelsWithoutPeak()));
                if (portrayal != null) {
                    difference.addTo(portrayal.portrait());
                }
            }
        }
    }

    private List<String> levelsWithoutPeak() {
        return entries.stream()
                .filter(entry -> Boolean.FALSE.equals(entry.headline().get("peak_clear")))
                .map(Entry::level)
                .toList();
    }

    private void add(String file, Sheet sheet) {
        sheets.add(Map.entry(file, sheet.detached()));
    }
}
