package org.barsplines.analysis.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.Loo;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.data.Json;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;

/** A fit's checks and leave-one-out score, as summary.json, groups.csv, the text and the report give them. */
record Assessment(ModelVerdict verdict, Optional<Loo> loo) {
    static final String PASSED_FIELD = "modelPassed";

    static Assessment of(Outcome outcome) {
        Optional<ModelChecks> checks = outcome.modelChecks();
        return new Assessment(
                ModelVerdict.of(checks.map(ModelChecks::checks).orElse(List.of()), outcome::remedy),
                checks.flatMap(ModelChecks::loo));
    }

    Map<String, Object> summary() {
        return Json.object(
                PASSED_FIELD,
                verdict.status().json(),
                "checks",
                verdict.checks().stream().map(this::json).toList(),
                "loo",
                loo.map(Assessment::json).orElse(null));
    }

    private Map<String, Object> json(Check check) {
        return Json.object(
                "name", check.name(),
                "figure", check.figure(),
                "pValue", check.pValue(),
                "outcome", Json.name(check.outcome()),
                "finding", check.finding(),
                "remedy", verdict.remedy(check.name()));
    }

    private static Map<String, Object> json(Loo loo) {
        return Json.object(
                "elpd", loo.elpd(),
                "se", loo.standardError(),
                "pLoo", loo.effectiveParameters(),
                "maxParetoK", loo.maxParetoK(),
                "highParetoK", loo.highParetoKCount(),
                "rows", loo.rowsUsed(),
                "draws", loo.drawsUsed());
    }

    Map<String, Object> headline() {
        return Json.object(
                "model_check", verdict.status().word(),
                "failed_checks", String.join(" ", verdict.failed()),
                "elpd", loo.map(Loo::elpd).orElse(Double.NaN),
                "elpd_se", loo.map(Loo::standardError).orElse(Double.NaN));
    }

    String text() {
        return verdict.brief() + loo.map(found -> "\n" + score(found)).orElse("");
    }

    private static String score(Loo loo) {
        return String.format(
                        Locale.ROOT,
                        "Its leave-one-out score (elpd) is %.1f, with a standard error of %.1f",
                        loo.elpd(),
                        loo.standardError())
                + (loo.highParetoKCount() == 0
                        ? "."
                        : "; " + Wording.count(loo.highParetoKCount(), "row") + " with a Pareto k above " + Loo.HIGH_K
                                + " may flatter it.");
    }

    /** Adds the table of checks and the plot of calibration. */
    void describe(Page page) {
        page.table(new Listing(
                "Checks of the model",
                List.of("check", "outcome", "p-value", "finding"),
                verdict.checks().stream()
                        .map(check -> List.of(check.name(), Json.name(check.outcome()), pValue(check), check.finding()))
                        .toList()));
        loo.ifPresent(
                found -> page.paragraph(score(found) + " Of two models of the same rows, the higher predicts better.")
                        .figures(List.of(CalibrationFigure.of(found.pits()))));
    }

    private static String pValue(Check check) {
        if (Double.isNaN(check.pValue())) {
            return "";
        }
        return check.pValue() < 0.001 ? "< 0.001" : String.format(Locale.ROOT, "%.3f", check.pValue());
    }
}
