package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Likewise;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** Sums up the groups of a run: groups.csv, summary.json, the report and the text. */
final class Overview {
    private static final int ROWS_PRINTED = 20;
    private static final int WARNINGS_SHOWN = 5000;

    private final Plan plan;
    private final Table table;
    private final List<String> groupColumns;
    private final Harvest harvest;
    private final List<Batch.Entry> entries;
    private final FalseDiscovery responses;
    private final Comparisons comparisons;
    private final Omnibus omnibus;

    Overview(Plan plan, Table table, Harvest harvest) {
        this.plan = plan;
        this.table = table;
        this.harvest = harvest;
        groupColumns = plan.groupColumns(table);
        Responses family = new Responses(harvest.entries, plan.level());
        entries = family.judged();
        responses = family.control();
        comparisons = new Comparisons(byColumns(plan, table), harvest.pairs, plan.level());
        omnibus = new Omnibus(harvest.omnibus, plan.level());
    }

    private static List<String> byColumns(Plan plan, Table table) {
        return plan.groupColumns(table).subList(0, plan.grouping().by().size());
    }

    static Map<String, Object> settings(Plan plan, Table table) {
        return Json.object(
                "by", byColumns(plan, table),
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

    private List<String> samplingWarnings() {
        Likewise warnings = new Likewise();
        entries.forEach(entry -> entry.warnings().forEach(warning -> warnings.add(name(entry), warning)));
        return Stream.concat(nothingToCompare().stream(), warnings.said().stream())
                .toList();
    }

    private Optional<String> nothingToCompare() {
        return plan.grouping().compare() != null && harvest.pairs.isEmpty()
                ? Optional.of("there is nothing to compare, since no two levels were fitted")
                : Optional.empty();
    }

    Sheet sheet() {
        List<String> figureNames = List.copyOf(fitted().get(0).headline().keySet());
        List<String> own = Stream.of(List.of("status", "rows"), figureNames, List.of("warnings", "message"))
                .flatMap(List::stream)
                .toList();
        IntFunction<Sheet> line = i -> {
            Batch.Entry entry = entries.get(i);
            List<Object> cells = new ArrayList<>(List.of(entry.failure().isEmpty() ? "ok" : "failed", entry.rows()));
            figureNames.forEach(name -> cells.add(entry.headline().getOrDefault(name, Double.NaN)));
            cells.add(entry.failure().isEmpty() ? entry.messages().size() : 0);
            cells.add(String.join(" | ", entry.messages()));
            return new Sheet(own, 1, row -> cells).prefixed(groupColumns, entry.labels());
        };
        return new Sheet(
                line.apply(0).columns(), entries.size(), i -> line.apply(i).row(0));
    }

    /** comparisons.csv and omnibus.csv, if any levels were compared. */
    Map<String, Sheet> comparisonSheets() {
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        comparisons.sheet().ifPresent(sheet -> {
            sheets.put(GroupedRun.COMPARISONS, sheet);
            sheets.put(Omnibus.SHEET, omnibus.sheet(byColumns(plan, table)));
        });
        return sheets;
    }

    private DoubleStream figure(String name) {
        return fitted().stream().mapToDouble(entry -> entry.figure(name)).filter(value -> !Double.isNaN(value));
    }

    Map<String, Object> summary(double seconds) {
        Map<String, Object> summary = Account.opening(
                plan.model().name(),
                settings(plan, table),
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
                "discoveries", discoveries(),
                "differences", plan.grouping().compare() == null ? null : comparisons.summary(),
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

    private @Nullable Map<String, Object> discoveries() {
        FalseDiscovery pairs = comparisons.control();
        Map<String, Object> families = Json.object(
                "differences",
                pairs.tested() == 0 ? null : pairs.summary(),
                "omnibus",
                pairs.tested() == 0 ? null : omnibus.control().summary(),
                "responses",
                responses.tested() == 0 ? null : responses.summary());
        return families.isEmpty() ? null : families;
    }

    /** How many respond and how many differ, a sentence for each that was asked. */
    private List<String> findings() {
        List<String> sentences = new ArrayList<>();
        if (responses.tested() > 0) {
            sentences.add(responses.sentence("group", "respond", ""));
        }
        if (comparisons.control().tested() > 0) {
            sentences.add(comparisons.control().sentence("pair", "differ", ""));
        }
        if (omnibus.addsToPairs()) {
            sentences.add(omnibus.sentence());
        }
        return sentences;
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

    String text() {
        List<String> parts =
                new ArrayList<>(List.of(title(), Wording.table(GroupListing.of(groupColumns, entries, ROWS_PRINTED))));
        comparisons.listings(ROWS_PRINTED).forEach(listing -> parts.add(Wording.table(listing)));
        if (!findings().isEmpty()) {
            parts.add(String.join("\n", findings()));
        }
        parts.add(verdict() + "\n" + modelVerdicts().brief());
        return String.join("\n\n", parts);
    }

    Page page() {
        Page page = new Page(title(), Account.subtitle(table));
        GroupVerdicts model = modelVerdicts();
        page.message(
                verdict() + "\n" + model.warning().orElseGet(model::brief),
                entries.stream().allMatch(Batch.Entry::converged) && model.status() != ModelVerdict.Status.FAILED);
        page.messages("failure", failures());
        Stream.concat(table.warnings().stream(), nothingToCompare().stream())
                .forEach(warning -> page.message("Warning: " + warning + ".", false));
        List<String> warnings = fitted().stream()
                .flatMap(entry -> entry.messages().stream().map(warning -> name(entry) + ": " + warning))
                .toList();
        page.folded(
                Wording.count(warnings.size(), "warning") + " about "
                        + Wording.count(
                                fitted().stream()
                                        .filter(entry -> !entry.messages().isEmpty())
                                        .count(),
                                "group") + (warnings.size() > WARNINGS_SHOWN ? "; all are in groups.csv" : ""),
                warnings.subList(0, Math.min(WARNINGS_SHOWN, warnings.size())));
        if (!findings().isEmpty()) {
            page.paragraph(String.join(" ", findings()));
        }
        page.population(new PopulationView(plan, harvest, entries, comparisons, responses).build(groupColumns));
        comparisons.inFull().forEach(page::table);
        return SettingsListing.addTo(page, plan, table, SettingsListing.withGiven(plan, settings(plan, table)));
    }
}
