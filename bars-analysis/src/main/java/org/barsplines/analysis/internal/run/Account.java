package org.barsplines.analysis.internal.run;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.store.Version;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.MonteCarloError;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;

/** The parts of a fit's output that all models share: draws.csv, summary.json, the report's frame and the text. */
record Account(Plan plan, Table table, Outcome outcome, ReportedScalars reported, Assessment assessment) {
    static final String REPORT = "report.html";
    static final String DRAWS = "draws.csv";

    /** For each chain. All the draws of all groups would outweigh every other file. */
    private static final int DRAWS_OF_A_GROUP = 100;

    Account(Plan plan, Table table, Outcome outcome) {
        this(plan, table, outcome, new ReportedScalars(estimated(outcome), plan.level()), Assessment.of(outcome));
    }

    /** The scalars less the strengths of the noise, which are summed up only over the draws that have their kind. */
    private static Map<String, Sample> estimated(Outcome outcome) {
        Map<String, Sample> scalars = new LinkedHashMap<>(outcome.scalars());
        if (outcome.fit() instanceof CurveFit curve) {
            curve.noise().asked().kinds().forEach(kind -> scalars.remove(kind.strengthName()));
        }
        return scalars;
    }

    /** All CSV files, by name. */
    Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = new LinkedHashMap<>(outcome.sheets());
        sheets.put(DRAWS, draws());
        return sheets;
    }

    private Sheet draws() {
        Map<String, Sample> scalars = outcome.scalars();
        Sample any = scalars.values().iterator().next();
        int perChain = any.values().length / any.chainCount();
        int step = plan.grouping().isUsed() && !RunOptions.setsDraws(plan.settings())
                ? Math.max(1, perChain / DRAWS_OF_A_GROUP)
                : 1;
        int kept = perChain / step;
        Sheet.Builder sheet = Sheet.builder(kept * any.chainCount())
                .add(".chain", row -> row / kept + 1)
                .add(".iteration", row -> row % kept + 1);
        scalars.forEach((name, sample) -> {
            double[] values = sample.values();
            sheet.add(name, row -> values[row / kept * perChain + row % kept * step]);
        });
        return sheet.build();
    }

    Map<String, Object> settings() {
        RunRecord record = outcome.fit().record();
        Map<String, Object> settings = SettingsListing.withGiven(plan, outcome.settings());
        settings.putAll(Json.object(
                "level",
                plan.level(),
                "seed",
                record.seed(),
                "chains",
                outcome.scalars().values().iterator().next().chainCount(),
                "warmup",
                record.warmup(),
                "iterations",
                record.iterations(),
                "thin",
                record.thin()));
        return settings;
    }

    /** The model's warnings, and the verdict on the chains if it is bad. */
    List<String> samplingWarnings() {
        List<String> warnings = new ArrayList<>(outcome.warnings());
        if (!outcome.fit().diagnostics().converged()) {
            warnings.add(verdict());
        }
        return warnings;
    }

    /** Those, and the verdict on the model if it is bad. */
    List<String> fitWarnings() {
        List<String> warnings = new ArrayList<>(samplingWarnings());
        assessment.verdict().warning().ifPresent(warnings::add);
        return warnings;
    }

    /** The fields that every summary.json starts with. */
    static Map<String, Object> opening(String model, Map<String, Object> settings, Table table, List<String> warnings) {
        return Json.object(
                "model", model,
                "version", Version.current(),
                "settings", settings,
                "rowsUsed", table.rowsRead(),
                "rowsDropped", table.dropped(),
                "warnings",
                        Stream.concat(table.warnings().stream(), warnings.stream())
                                .toList());
    }

    Map<String, Object> summary() {
        Map<String, Object> diagnostics = diagnostics();
        addErrors(diagnostics);
        diagnostics.put("quantities", quantities());
        diagnostics.put("moves", moves());
        Map<String, Object> summary = opening(plan.model().name(), settings(), table, fitWarnings());
        summary.putAll(reported.summary(outcome.summary()));
        summary.putAll(assessment.summary());
        if (outcome.fit() instanceof CurveFit curve) {
            summary.put("priors", curve.priors());
        }
        summary.putAll(Json.object(
                "diagnostics",
                diagnostics,
                "timing",
                Json.object("samplingSeconds", outcome.fit().record().samplingSeconds())));
        return summary;
    }

    /** A curve's other scalars are listed too, though they have no say in the verdict. */
    private Map<String, Map<String, Object>> quantities() {
        Map<String, Map<String, Object>> quantities = figures(
                outcome.fit().diagnostics(),
                outcome.fit().diagnostics().errors().isEmpty());
        if (outcome.fit() instanceof CurveFit curve) {
            Map<String, Sample> others = curve.scalars();
            others.keySet().removeAll(quantities.keySet());
            quantities.putAll(figures(Diagnostics.of(others), false));
        }
        return quantities;
    }

    private static Map<String, Map<String, Object>> figures(Diagnostics diagnostics, boolean watched) {
        Map<String, Map<String, Object>> quantities = new LinkedHashMap<>();
        diagnostics
                .quantities()
                .forEach((name, figures) -> quantities.put(
                        name,
                        Json.object(
                                "rhat",
                                figures.rhat(),
                                "essBulk",
                                figures.bulkEss(),
                                "essTail",
                                figures.tailEss(),
                                "watched",
                                watched)));
        return quantities;
    }

    /** This fit's entry among the groups of a summary. */
    Map<String, Object> groupSummary() {
        Map<String, Object> summary = Json.object("settings", settings(), "warnings", fitWarnings());
        summary.putAll(reported.summary(outcome.summary()));
        summary.putAll(assessment.summary());
        Map<String, Object> diagnostics = diagnostics();
        addErrors(diagnostics);
        diagnostics.put("moves", moves());
        summary.put("diagnostics", diagnostics);
        return summary;
    }

    private Map<String, Object> diagnostics() {
        Diagnostics diagnostics = outcome.fit().diagnostics();
        return Json.object(
                "converged", diagnostics.converged(),
                "maxRhat", diagnostics.maxRhat(),
                "minEss", diagnostics.minEss(),
                "acceptance", outcome.fit().record().acceptance());
    }

    private void addErrors(Map<String, Object> diagnostics) {
        List<MonteCarloError> errors = outcome.fit().diagnostics().errors();
        if (!errors.isEmpty()) {
            diagnostics.put(
                    "monteCarloErrors",
                    errors.stream()
                            .map(error -> Json.object(
                                    "subject", error.subject(), "size", error.size(), "limit", error.limit()))
                            .toList());
        }
    }

    private List<Map<String, Object>> moves() {
        return outcome.fit().moves().stream()
                .map(move -> Json.object(
                        "name",
                        move.name(),
                        "proposed",
                        move.proposed(),
                        "accepted",
                        move.accepted(),
                        "acceptance",
                        move.acceptance()))
                .toList();
    }

    private Listing movesTable() {
        return new Listing(
                "Moves of the sampler",
                List.of("kind", "proposed", "accepted"),
                outcome.fit().moves().stream()
                        .filter(move -> move.proposed() > 0)
                        .map(move -> List.of(
                                move.name(),
                                String.format(Locale.ROOT, "%,d", move.proposed()),
                                String.format(Locale.ROOT, "%.1f%%", 100 * move.acceptance())))
                        .toList());
    }

    /** This fit's figures in groups.csv. */
    Map<String, Object> headline() {
        Map<String, Object> headline = reported.headline(outcome.headline());
        diagnostics()
                .forEach((name, value) ->
                        headline.put(name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT), value));
        headline.putAll(assessment.headline());
        return headline;
    }

    static String subtitle(Table table) {
        return new File(table.source()).getName() + ", " + rows(table) + ".";
    }

    String text() {
        return outcome.title() + ", " + rows(table) + "\n\n" + Wording.table(estimates("")) + "\n\n"
                + outcome.remark().map(remark -> remark + "\n\n").orElse("")
                + outcome.comparison()
                        .map(listing -> Wording.table(listing) + "\n\n")
                        .orElse("")
                + (outcome.fit().diagnostics().converged() ? verdict() : "The chains have not converged.")
                + "\n" + assessment.text();
    }

    Page page() {
        Page page = new Page(outcome.title(), subtitle(table));
        page.message(
                verdict() + "\n" + assessment.verdict().full(),
                outcome.fit().diagnostics().converged() && assessment.verdict().status() != ModelVerdict.Status.FAILED);
        Stream.concat(table.warnings().stream(), outcome.warnings().stream())
                .forEach(warning -> page.message("Warning: " + warning + ".", false));
        page.table(estimates("Estimates"));
        outcome.remark().ifPresent(remark -> remark.lines().forEach(page::paragraph));
        outcome.comparison().ifPresent(page::table);
        outcome.describe(page);
        assessment.describe(page);
        return SettingsListing.addTo(page.table(movesTable()), plan, table, settings());
    }

    List<Wording.Line> lines() {
        return outcome.estimates().stream().map(reported::line).toList();
    }

    private Listing estimates(String title) {
        return new Listing(
                title,
                List.of("", "estimate", Wording.percent(plan.level()) + " interval"),
                lines().stream().map(Wording.Line::cells).toList());
    }

    private static String rows(Table table) {
        return Wording.count(table.rowsRead(), "row")
                + (table.dropped() > 0 ? " (" + table.dropped() + " more dropped)" : "");
    }

    private String verdict() {
        return Verdict.of(outcome.fit().diagnostics(), outcome.fit().record())
                + outcome.advice()
                        .filter(advice -> !outcome.fit().diagnostics().converged())
                        .map(advice -> " " + advice)
                        .orElse("");
    }
}
