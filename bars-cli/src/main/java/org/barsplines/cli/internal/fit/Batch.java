package org.barsplines.cli.internal.fit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.cli.internal.output.Csv;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.output.Listing;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.output.Wording;
import org.barsplines.cli.internal.report.Figure;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.RunSettings;

/**
 * Fits one --by group, which is one fit or one for each compared level, and keeps only what is to be written. The
 * draws are gone once it is made, so memory does not grow with the number of groups.
 */
final class Batch {
    private static final int MOST_LEVELS = 20;

    /** One fit's line in groups.csv and entry in summary.json. The headline is empty if it failed. */
    record Entry(
            List<String> labels,
            int rows,
            Optional<String> failure,
            List<String> warnings,
            Map<String, Object> headline,
            List<Wording.Line> estimates,
            Map<String, Object> summary) {}

    /** What all batches of a run share. */
    record Plan(
            String model,
            Analysis analysis,
            RunOptions options,
            Grouping grouping,
            List<String> columns,
            RunSettings settings) {}

    final List<Entry> entries = new ArrayList<>();
    final Map<String, List<String>> headers = new LinkedHashMap<>();
    final Map<String, ByteArrayOutputStream> bodies = new LinkedHashMap<>();
    final List<byte[]> savedFits = new ArrayList<>();
    final List<Map<String, Object>> differences = new ArrayList<>();
    final List<Listing> listings = new ArrayList<>();
    final List<Figure> figures = new ArrayList<>();

    private final Plan plan;

    Batch(Plan plan, Table table, boolean plotted) throws IOException {
        this.plan = plan;
        List<String> roles = plan.grouping().roles();
        List<int[]> levels = table.groups(roles);
        if (levels.size() > MOST_LEVELS) {
            throw table.locate(new InvalidInputException("--compare takes at most " + MOST_LEVELS
                    + " levels, but there are " + levels.size() + "; use --by"));
        }
        Map<String, CurveView> curves = new LinkedHashMap<>();
        for (int[] rows : levels) {
            List<String> labels = roles.stream()
                    .map(role -> table.column(role).label(rows[0]))
                    .toList();
            fit(labels, table.select(rows))
                    .flatMap(Result::curve)
                    .ifPresent(view -> curves.put(labels.get(labels.size() - 1), view));
        }
        List<String> labels =
                entries.get(0).labels().subList(0, plan.grouping().by.size());
        if (plotted && !curves.isEmpty()) {
            Figure figure =
                    curves.values().iterator().next().emptyFigure(labels.isEmpty() ? "The curves" : name(labels));
            List.copyOf(curves.keySet())
                    .forEach(level -> Objects.requireNonNull(curves.get(level))
                            .addTo(figure, level, List.copyOf(curves.keySet()).indexOf(level), plan.options().level));
            figures.add(labels.isEmpty() ? figure.wide() : figure);
        }
        compare(labels, List.copyOf(curves.entrySet()), plotted);
    }

    /** A group as messages name it. */
    static String name(List<String> columns, List<String> labels) {
        return IntStream.range(0, labels.size())
                .mapToObj(i -> columns.get(i) + " " + labels.get(i))
                .collect(Collectors.joining(", "));
    }

    private String name(List<String> labels) {
        return name(plan.columns(), labels);
    }

    private Optional<Result> fit(List<String> labels, Table table) throws IOException {
        Result result;
        Map<String, Sheet> sheets;
        Account account;
        try {
            result = plan.analysis().fit(new Job(table, plan.settings(), plan.options().level, true));
            account = new Account(plan.model(), plan.options(), table, result);
            sheets = account.sheets();
        } catch (RuntimeException e) {
            String failure = e instanceof InvalidInputException bad
                    ? String.valueOf(table.locate(bad).getMessage())
                    : e.toString();
            entries.add(
                    new Entry(labels, table.size(), Optional.of(failure), List.of(), Map.of(), List.of(), Map.of()));
            return Optional.empty();
        }
        for (Map.Entry<String, Sheet> sheet : sheets.entrySet()) {
            add(sheet.getKey(), sheet.getValue().prefixed(plan.columns(), labels));
        }
        savedFits.add(ModelFile.group(labels, account.settings(), result.saved()));
        entries.add(new Entry(
                labels,
                table.size(),
                Optional.empty(),
                account.fitWarnings(),
                account.headline(),
                result.estimates(),
                account.groupSummary()));
        return Optional.of(result);
    }

    private void compare(List<String> labels, List<Map.Entry<String, CurveView>> curves, boolean plotted)
            throws IOException {
        String prefix = labels.isEmpty() ? "" : name(labels) + ": ";
        for (int i = 0; i < curves.size(); i++) {
            for (Map.Entry<String, CurveView> other : curves.subList(i + 1, curves.size())) {
                Difference difference = new Difference(
                        curves.get(i).getKey(),
                        curves.get(i).getValue(),
                        other.getKey(),
                        other.getValue(),
                        plan.options().level);
                add(
                        GroupedRun.DIFFERENCE,
                        difference.sheet().prefixed(plan.columns().subList(0, labels.size()), labels));
                Map<String, Object> summary = Json.object("group", labels.isEmpty() ? null : labels);
                summary.putAll(difference.summary());
                differences.add(summary);
                if (plotted) {
                    listings.add(difference.listing(prefix));
                    Figure figure = difference.figure(prefix);
                    figures.add(labels.isEmpty() && curves.size() == 2 ? figure.wide() : figure);
                }
            }
        }
    }

    private void add(String file, Sheet sheet) throws IOException {
        headers.put(file, sheet.columns());
        Csv.write(sheet, bodies.computeIfAbsent(file, added -> new ByteArrayOutputStream()), false);
    }
}
