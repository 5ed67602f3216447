package org.barsplines.analysis.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.store.ModelFile;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;
import org.barsplines.report.Listing;
import org.barsplines.report.Wording;

/**
 * Fits one --by group, which is one fit or one for each compared level, and keeps only what is to be written. The
 * draws are gone once it is made, so memory does not grow with the number of groups.
 */
final class Batch {
    private static final int MOST_LEVELS = 20;
    private static final int PLOTTED_POINTS = 500;
    private static final int PLOTTED_DRAWS = 1000;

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

        /** The cause of failure, or else all warnings. */
        String message() {
            return failure.orElseGet(() ->
                    Stream.concat(warnings.stream(), verdict.warning().stream()).collect(Collectors.joining(" | ")));
        }
    }

    final List<Entry> entries = new ArrayList<>();
    final List<Map.Entry<String, Sheet>> sheets = new ArrayList<>();
    final List<byte[]> savedFits = new ArrayList<>();
    final List<Map<String, Object>> differences = new ArrayList<>();
    final List<String> differenceWarnings = new ArrayList<>();
    final List<Listing> listings = new ArrayList<>();
    final List<Figure> figures = new ArrayList<>();

    private final Plan plan;
    private final List<String> columns;

    Batch(Plan plan, Table table, boolean plotted, Function<Table, Account> fitter) throws IOException {
        this.plan = plan;
        columns = plan.groupColumns(table);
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
            fit(labels, table.select(rows), fitter)
                    .flatMap(Outcome::curve)
                    .ifPresent(view -> curves.put(labels.get(labels.size() - 1), view));
        }
        List<String> labels =
                entries.get(0).labels().subList(0, plan.grouping().by().size());
        if (plotted && !curves.isEmpty()) {
            Figure figure = overlay(labels.isEmpty() ? "The curves" : name(labels), curves);
            figures.add(labels.isEmpty() ? figure.wide() : figure);
        }
        compare(labels, List.copyOf(curves.entrySet()), plotted);
    }

    private Figure overlay(String title, Map<String, CurveView> curves) {
        CurveView first = curves.values().iterator().next();
        Figure figure = new Figure(title, first.x().name(), first.x().unit(), first.label());
        List<String> levels = List.copyOf(curves.keySet());
        curves.forEach((level, view) -> {
            double[] at = view.range().grid(PLOTTED_POINTS);
            figure.estimates(
                    level,
                    level,
                    levels.indexOf(level),
                    at,
                    thinned(view.curve()).estimates(at, plan.level()));
        });
        return figure;
    }

    /** More draws would not show in a plot. */
    private static CurvePosterior thinned(CurvePosterior curve) {
        List<Spline> all = curve.splines().all();
        int step = Math.max(1, all.size() / PLOTTED_DRAWS);
        return new CurvePosterior(
                curve.link(),
                Draws.of(List.of(IntStream.range(0, all.size() / step)
                        .mapToObj(i -> all.get(i * step))
                        .toList())));
    }

    /** A group as messages name it. */
    static String name(List<String> columns, List<String> labels) {
        return IntStream.range(0, labels.size())
                .mapToObj(i -> columns.get(i) + " " + labels.get(i))
                .collect(Collectors.joining(", "));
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
                    table.size(),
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
                table.size(),
                Optional.empty(),
                account.samplingWarnings(),
                account.assessment().verdict(),
                account.headline(),
                account.lines(),
                account.groupSummary()));
        return Optional.of(outcome);
    }

    private void compare(List<String> labels, List<Map.Entry<String, CurveView>> curves, boolean plotted) {
        String prefix = labels.isEmpty() ? "" : name(labels) + ": ";
        for (int i = 0; i < curves.size(); i++) {
            for (Map.Entry<String, CurveView> other : curves.subList(i + 1, curves.size())) {
                Difference difference = new Difference(
                        curves.get(i).getKey(),
                        curves.get(i).getValue(),
                        other.getKey(),
                        other.getValue(),
                        plan.level());
                difference.warning().ifPresent(warning -> differenceWarnings.add(prefix + warning));
                add(GroupedRun.DIFFERENCE, difference.sheet().prefixed(columns.subList(0, labels.size()), labels));
                Map<String, Object> summary = Json.object("group", labels.isEmpty() ? null : labels);
                summary.putAll(difference.summary());
                differences.add(summary);
                if (plotted) {
                    listings.add(difference.listing(prefix, levelsWithoutPeak()));
                    Figure figure = difference.figure(prefix);
                    figures.add(labels.isEmpty() && curves.size() == 2 ? figure.wide() : figure);
                }
            }
        }
    }

    private List<String> levelsWithoutPeak() {
        return entries.stream()
                .filter(entry -> Boolean.FALSE.equals(entry.headline().get("peak_clear")))
                .map(entry -> entry.labels().get(entry.labels().size() - 1))
                .toList();
    }

    private void add(String file, Sheet sheet) {
        sheets.add(Map.entry(file, sheet.detached()));
    }
}
