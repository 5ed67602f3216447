package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.Response;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.Onset;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;
import org.jspecify.annotations.Nullable;

/** What the results say of how a curve leaves its baseline. */
public final class ResponseAccount {

    private final Domain window;
    private final Unit unit;
    private final Response.Evidence evidence;
    private final Scalar baseline;

    /** Null without a response. */
    private final @Nullable Found found;

    private record Found(Scalar onset, boolean isClear, Scalar size) {}

    /**
     * The data in which an onset is sought.
     *
     * @param dispersion how many times as much as Poisson's they vary
     */
    public record Counts(Supplier<BinnedCounts> bins, double dispersion) {}

    /** The evidence comes from the posterior unless a better test has given it. */
    public ResponseAccount(CurveFit fit, Domain window, Optional<Response.Evidence> tested, Counts counts, Job job) {
        this.window = window;
        unit = job.table().column("x").unit();
        Response response = new Response(fit.curve(), fit.design().domain(), window);
        evidence = tested.orElseGet(response::evidence);
        baseline = Scalar.of(response.baseline(), job.level());
        found = Optional.of(response)
                .filter(any -> evidence.tailProbability() < 1 - job.level())
                .map(any -> any.departure(evidence.up()))
                .map(departure -> {
                    Domain searched = Response.searched(fit.design().domain(), window);
                    Sample onset = Onset.of(
                            counts.bins.get(), counts.dispersion, window, searched, departure.summit(), evidence.up());
                    return new Found(
                            Scalar.of(onset, job.level()),
                            Onset.isClear(onset.interval(job.level()), searched),
                            Scalar.of(departure.size(), job.level()));
                })
                .orElse(null);
    }

    private String direction() {
        return found == null ? "none" : evidence.up() ? "up" : "down";
    }

    /** The columns of groups.csv. */
    Map<String, Object> headline() {
        Map<String, Object> headline = Json.object(
                "baseline",
                baseline.estimate().mean(),
                "response",
                direction(),
                "response_p",
                evidence.tailProbability());
        addEstimate(headline, "onset", found == null ? null : found.onset, unit.finer());
        headline.put("onset_clear", found != null && found.isClear);
        addEstimate(headline, "response_size", found == null ? null : found.size, Unit.NUMBER);
        return headline;
    }

    private static void addEstimate(Map<String, Object> headline, String name, @Nullable Scalar scalar, Unit unit) {
        for (String part : List.of("mean", "lower", "upper")) {
            headline.put(
                    part.equals("mean") ? name : name + "_" + part,
                    scalar == null
                            ? Double.NaN
                            : Json.estimate(scalar.estimate(), unit).get(part));
        }
    }

    /** The field of summary.json. */
    Map<String, Object> summary() {
        return Json.object(
                "direction",
                direction(),
                "p",
                evidence.tailProbability(),
                "baseline",
                baseline.json(Unit.NUMBER),
                "onset",
                found == null ? null : found.onset.json(unit.finer()),
                "onsetClear",
                found == null ? null : (Object) found.isClear,
                "size",
                found == null ? null : found.size.json(Unit.NUMBER));
    }

    List<Wording.Line> lines() {
        Wording.Line level = Wording.line("baseline", baseline.estimate(), Unit.NUMBER);
        return found == null
                ? List.of(level)
                : List.of(
                        level,
                        Wording.line("onset of the response", found.onset.estimate(), unit),
                        Wording.line("largest change from the baseline", found.size.estimate(), Unit.NUMBER));
    }

    String sentence() {
        double p = evidence.tailProbability();
        String figure = p < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.2g", p);
        return (found == null
                        ? "The rate shows no clear change from its baseline"
                        : "The rate goes " + direction() + " from its baseline")
                + " (" + figure + ")"
                + (found == null || found.isClear ? "." : ", but the data do not pin down its onset.");
    }

    void addTo(Figure figure, Domain range) {
        double level = baseline.estimate().mean();
        figure.dashed("baseline", 1, range.grid(2), new double[] {level, level})
                .line("", 1, window.grid(2), new double[] {level, level});
        if (found != null && found.isClear) {
            Estimate onset = found.onset.estimate();
            figure.strokes("onset", 2, new double[] {onset.mean()}, new double[] {level}, new double[] {
                level + found.size.estimate().mean()
            });
        }
    }
}
