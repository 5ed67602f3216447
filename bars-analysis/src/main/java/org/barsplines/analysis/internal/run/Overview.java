package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;

/** Sums up the groups of a run: groups.csv, summary.json, the report and the text. */
final class Overview {
    private static final int ROWS_PRINTED = 20;
    private static final int ROWS_IN_REPORT = 5000;
    private static final int MOST_FIGURES = 80;

    private final Plan plan;
    private final Table table;
    private final List<String> groupColumns;
    private final List<Batch.Entry> entries = new ArrayList<>();
    private final List<Map<String, Object>> differences = new ArrayList<>();
    private final List<String> differenceWarnings = new ArrayList<>();
    private final List<Listing> listings = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    Overview(Plan plan, Table table) {
        this.plan = plan;
        this.table = table;
        groupColumns = plan.groupColumns(table);
    }

    void add(Batch batch) {
        entries.addAll(batch.entries);
        differences.addAll(batch.differences);
        differenceWarnings.addAll(batch.differenceWarnings);
        listings.addAll(batch.listings);
        batch.figures.stream().limit(Math.max(0, MOST_FIGURES - figures.size())).forEach(figures::add);
    }

    Map<String, Object> settings() {

        return Json.object(
                "by", groupColumns.subList(0, plan.grouping().by().size()),
                "compare", plan.grouping().compare(),
                "level", plan.level(),
                "seed", plan.settings().get(RunOptions.SEED),
                "chains", plan.settings().get(RunOptions.CHAINS));
    }

    private String name(Batch.Entry entry) {
        return Batch.name(groupColumns, entry.labels());
    }

    private List<Batch.Entry> fitted() {
        return entries.stream().filter(entry -> entry.failure().isEmpty()).toList();
    }

    private GroupVerdicts modelVerdicts() {
        return new GroupVerdicts(fitted().stream().map(Batch.Entry::verdict).toList());
    }

    List<String> failures() {
        return entries.stream()
                .flatMap(entry -> entry.failure().map(failure -> name(entry) + ": " + failure).stream())
                .toList();
    }

    /** The refusal of a run in which every group failed. Its cause is the first group's fault alone. */
    InvalidInputException nothingFitted() {
        InvalidInputException refusal = new InvalidInputException(
                "no group could be fitted; " + failures().get(0));
        refusal.initCause(new InvalidInputException(entries.get(0).failure().orElseThrow()));
        return refusal;
    }

    List<String> warnings() {
        return Stream.concat(samplingWarnings().stream(), modelVerdicts().warning().stream())
                .toList();
    }

    /** Each warning once, with the groups that it concerns. */
    private List<String> samplingWarnings() {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        entries.forEach(entry -> entry.warnings()
                .forEach(warning -> groups.computeIfAbsent(warning, added -> new ArrayList<>())
                        .add(name(entry))));
        List<String> warnings = new ArrayList<>();
        if (plan.grouping().compare() != null && differences.isEmpty()) {
            warnings.add("there is nothing to compare, since no two levels were fitted");
        }
        groups.entrySet().stream()
                .limit(ROWS_PRINTED)
                .map(entry -> entry.getValue().get(0)
                        + (entry.getValue().size() > 1
                                ? " and " + (entry.getValue().size() - 1) + " more"
                                : "") + ": " + entry.getKey())
                .forEach(warnings::add);
        if (groups.size() > ROWS_PRINTED) {
            warnings.add((groups.size() - ROWS_PRINTED) + " more warnings are in groups.csv");
        }
        differenceWarnings.stream().limit(ROWS_PRINTED).forEach(warnings::add);
        if (differenceWarnings.size() > ROWS_PRINTED) {
            warnings.add("the same holds for " + (differenceWarnings.size() - ROWS_PRINTED) + " more differences");
        }
        return warnings;
    }

    Sheet sheet() {
        List<String> figureNames = List.copyOf(fitted().get(0).headline().keySet());
        List<String> own = Stream.of(List.of("status", "rows"), figureNames, List.of("message"))
                .flatMap(List::stream)
                .toList();
        IntFunction<Sheet> line = i -> {
            Batch.Entry entry = entries.get(i);
            List<Object> cells = new ArrayList<>(List.of(entry.failure().isEmpty() ? "ok" : "failed", entry.rows()));
            figureNames.forEach(name -> cells.add(entry.headline().getOrDefault(name, Double.NaN)));
            cells.add(entry.message());
            return new Sheet(own, 1, row -> cells).prefixed(groupColumns, entry.labels());
        };
        return new Sheet(
                line.apply(0).columns(), entries.size(), i -> line.apply(i).row(0));
    }

    private DoubleStream figure(String name) {
        return fitted().stream()
                .mapToDouble(entry -> (Double) entry.headline().getOrDefault(name, Double.NaN))
                .filter(value -> !Double.isNaN(value));
    }

    Map<String, Object> summary(double seconds) {
        Map<String, Object> summary = Account.opening(
                plan.model().name(),
                settings(),
                table,
                Stream.concat(warnings().stream(), failures().stream()).toList());
        summary.put(Assessment.PASSED_FIELD, modelVerdicts().status().json());
        summary.putAll(Json.object(
                "diagnostics",
                        Json.object(
                                "converged", fitted().stream().allMatch(Batch.Entry::converged),
                                "maxRhat", figure("max_rhat").max().orElse(Double.NaN),
                                "minEss", figure("min_ess").min().orElse(Double.NaN),
                                "acceptance", figure("acceptance").average().orElse(Double.NaN)),
                "timing", Json.object("samplingSeconds", seconds),
                "differences", plan.grouping().compare() == null ? null : differences,
                "groups",
                        entries.stream()
                                .map(entry -> {
                                    Map<String, Object> group = Json.object(
                                            "group",
                                            entry.labels(),
                                            "status",
                                            entry.failure().isEmpty() ? "ok" : "failed",
                                            "message",
                                            entry.failure().orElse(null),
                                            "rowsUsed",
                                            entry.rows());
                                    group.putAll(entry.summary());
                                    return group;
                                })
                                .toList()));
        return summary;
    }

    private String title() {
        return "bars " + plan.model().name() + ": " + Wording.count(entries.size(), "group") + " by "
                + String.join(" and ", groupColumns);
    }

    private String verdict() {
        long converged = fitted().stream().filter(Batch.Entry::converged).count();
        return "The chains have converged in " + converged + " of the " + Wording.count(entries.size(), "group")
                + (failures().isEmpty() ? "." : ", and " + failures().size() + " could not be fitted.");
    }

    private Listing listing(int most) {
        return GroupListing.of(groupColumns, entries, most);
    }

    String text() {
        return Stream.of(
                        Stream.of(title()),
                        Stream.concat(
                                        Stream.of(listing(ROWS_PRINTED)),
                                        listings.stream().limit(ROWS_PRINTED))
                                .map(Wording::table),
                        Stream.of(verdict() + "\n" + modelVerdicts().brief()))
                .flatMap(parts -> parts)
                .collect(Collectors.joining("\n\n"));
    }

    Page page() {
        Page page = new Page(title(), Account.subtitle(table));
        GroupVerdicts model = modelVerdicts();
        page.message(
                verdict() + "\n" + model.warning().orElseGet(model::brief),
                entries.stream().allMatch(Batch.Entry::converged) && model.status() != ModelVerdict.Status.FAILED);
        Stream.of(failures(), table.warnings(), samplingWarnings())
                .flatMap(messages -> messages.stream().limit(ROWS_PRINTED + 1))
                .forEach(message -> page.message(message, false));
        boolean few = entries.size() <= ROWS_PRINTED;
        if (few) {
            page.table(listing(ROWS_IN_REPORT));
        }
        if (!few && fitted().get(0).headline().get("peak_location") instanceof Double) {
            page.figures(List.of(new Figure("The peak of every group", "peak location", Unit.NUMBER, "peak height")
                    .wide()
                    .points(
                            "",
                            0,
                            figure("peak_location").toArray(),
                            figure("peak_height").toArray())
                    .caption("The curves of the first groups follow.")));
        }
        page.figures(figures);
        listings.forEach(page::table);
        if (!few) {
            page.table(listing(ROWS_IN_REPORT));
        }
        return page.table(Account.settingsTable(settings()));
    }
}
