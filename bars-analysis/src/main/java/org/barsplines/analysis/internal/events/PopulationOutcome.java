package org.barsplines.analysis.internal.events;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.ResponseAccount;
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
    static final String SHEET = "subjects.csv";

    private static final int POINTS = 100;
    private static final int MOST_DRAWN = 80;

    private final PopulationFit fit;
    private final String column;
    private final Optional<ResponseAccount> response;
    private final List<Course> courses;

    /** A unit's own rate, over the time that it observed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Course(String label, double[] x, List<Estimate> estimates) {
        double mean() {
            return estimates.stream().mapToDouble(Estimate::mean).average().orElseThrow();
        }
    }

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
        courses = fit.units().entrySet().stream()
                .map(unit -> {
                    double[] x = unit.getValue().splines().all().get(0).domain().grid(POINTS);
                    return new Course(unit.getKey(), x, unit.getValue().estimates(x, level()));
                })
                .toList();
    }

    @Override
    public String title() {
        return "Mean rate of " + Wording.count(courses.size(), "unit") + ", from "
                + Wording.count(events.size(), "event") + ", against " + x().name();
    }

    @Override
    protected Optional<ResponseAccount> response() {
        return response;
    }

    private Sample rates() {
        return Sample.of(Figure.column(courses, Course::mean));
    }

    @Override
    public Optional<String> remark() {
        return Optional.of("The curve is the population's mean, and its intervals rest on how the " + courses.size()
                + " subjects of '" + column + "' differ. Their mean rates run from "
                + Wording.round(rates().quantile(0), rates().mean(), Unit.NUMBER) + " to "
                + Wording.round(rates().quantile(1), rates().mean(), Unit.NUMBER) + "."
                + super.remark().map(remark -> "\n" + remark).orElse(""));
    }

    @Override
    public Optional<ModelChecks> modelChecks() {
        return Optional.of(
                ModelChecks.of(List.of(Check.skipped(Check.DISPERSION, "the fit measures its noise from the units"))));
    }

    @Override
    protected List<Figure> checks() {
        int every = 1 + (courses.size() - 1) / MOST_DRAWN;
        Figure figure = new Figure("Subjects", x().name(), x().unit(), curveLabel())
                .wide()
                .caption("Each thin line is a unit's own rate." + (every > 1 ? " One in " + every + " is drawn." : ""))
                .squareRootScale();
        for (int i = 0; i < courses.size(); i += every) {
            figure.trace("", Figure.GREY, courses.get(i).x, Figure.column(courses.get(i).estimates, Estimate::mean))
                    .labelled(List.of(courses.get(i).label));
        }
        List<Estimate> mean = curveEstimates().orElseThrow();
        return List.of(figure.estimates("", "", 0, fit.range().grid(mean.size()), mean));
    }

    @Override
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        sheets.put(
                SHEET,
                Sheet.join(courses.stream()
                        .map(course -> Sheet.builder(POINTS)
                                .add("subject", row -> course.label)
                                .add("x", row -> x().unit().finer().cell(course.x[row]))
                                .addEstimates(course.estimates::get)
                                .build())
                        .toList()));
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
                        courses.size(),
                        "meanRates",
                        Json.object(
                                "mean",
                                rates().mean(),
                                "sd",
                                rates().standardDeviation(),
                                "median",
                                rates().quantile(0.5))));
        return summary;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = super.headline();
        headline.put("subjects", courses.size());
        return headline;
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = super.saved();
        saved.put(SavedUnits.FIELD, new SavedUnits(column, fit.units()).json());
        return saved;
    }
}
