package org.barsplines.analysis.internal.events;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.ResponseAccount;
import org.barsplines.analysis.internal.curve.SubjectCurves;
import org.barsplines.analysis.internal.curve.SubjectCurves.Course;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.poisson.PopulationFit;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;

/** The results of {@code bars events --subject}. */
final class PopulationOutcome extends RateOutcome {

    private static final int POINTS = 100;

    private final PopulationFit fit;
    private final String column;
    private final Optional<ResponseAccount> response;
    private final SubjectCurves curves;

    /** Each unit's mean rate over the time that it observed. */
    private final Sample rates;

    PopulationOutcome(PopulationFit fit, Context context) {
        super(fit, fit.events(), context);
        this.fit = fit;
        column = table().column(EventsInput.UNIT).name();
        response = context.baseline()
                .map(window -> new ResponseAccount(
                        fit,
                        window,
                        Optional.empty(),
                        new ResponseAccount.Counts(this::fineBins, fit.tempering()),
                        context.job()));
        List<Course> courses = fit.units().entrySet().stream()
                .map(unit -> {
                    double[] x = unit.getValue().splines().all().get(0).domain().grid(POINTS);
                    return new Course(unit.getKey(), x, unit.getValue().estimates(x, level()));
                })
                .toList();
        curves = new SubjectCurves(x(), courses);
        rates = Sample.of(Figure.column(
                courses,
                course -> course.estimates().stream()
                        .mapToDouble(Estimate::mean)
                        .average()
                        .orElseThrow()));
    }

    @Override
    public String title() {
        return "Mean rate of " + Wording.count(fit.units().size(), "unit") + ", from "
                + Wording.count(events.size(), "event") + ", against " + x().name();
    }

    @Override
    protected Optional<ResponseAccount> response() {
        return response;
    }

    @Override
    public Optional<String> remark() {
        return Optional.of("The curve is the population's mean, and its intervals rest on how the "
                + fit.units().size()
                + " subjects of '" + column + "' differ. Their mean rates run from "
                + Wording.round(rates.quantile(0), rates.mean(), Unit.NUMBER) + " to "
                + Wording.round(rates.quantile(1), rates.mean(), Unit.NUMBER) + "."
                + super.remark().map(remark -> "\n" + remark).orElse(""));
    }

    @Override
    public Optional<ModelChecks> modelChecks() {
        return Optional.of(
                ModelChecks.of(List.of(Check.skipped(Check.DISPERSION, "the fit measures its noise from the units"))));
    }

    @Override
    protected List<Figure> checks() {
        Figure figure = curves.figure(curveLabel(), "Each thin line is a unit's own rate.")
                .squareRootScale();
        List<Estimate> mean = curveEstimates().orElseThrow();
        return List.of(figure.estimates("", "", 0, fit.range().grid(mean.size()), mean));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put(SubjectCurves.SHEET, curves.sheet());
        return sheets;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        summary.put(
                "subjects",
                Json.object(
                        "column",
                        column,
                        "count",
                        fit.units().size(),
                        "meanRates",
                        Json.object(
                                "mean", rates.mean(), "sd", rates.standardDeviation(), "median", rates.quantile(0.5))));
        return summary;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = super.headline();
        headline.put("subjects", fit.units().size());
        return headline;
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        saved.put(SavedUnits.FIELD, new SavedUnits(column, fit.units()).json());
        return saved;
    }
}
