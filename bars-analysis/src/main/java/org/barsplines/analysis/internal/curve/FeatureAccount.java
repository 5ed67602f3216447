package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.noise.NoiseAccount;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.curve.Crossing;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFeatures;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Extremum;
import org.barsplines.core.curve.Peaks;
import org.barsplines.core.curve.TermFit;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Listing;
import org.barsplines.report.Wording;

/** What the results say of a curve's features: its peak and trough, its area, where it crosses, rises and falls. */
final class FeatureAccount {
    static final Setting<String> CROSSING = Setting.text(
            "crossing",
            "VALUE",
            "Say where the curve first passes this value, or with 'half' is halfway between its ends.");

    private static final int MOST_STRETCHES = 6;

    final PeakAccount peak;
    private final Domain window;
    private final Unit unit;
    private final double level;
    private final boolean mayBeFlat;
    private final CurveFeatures features;
    private final Sample area;
    private final Optional<String> value;
    private final Optional<Crossing> crossing;
    private final List<CurveDifference.Separation> stretches;

    FeatureAccount(CurveFit fit, CurveGrid grid, Domain window, Optional<String> value, Unit unit, double level) {
        this.window = window;
        this.unit = unit;
        this.level = level;
        this.value = value;
        mayBeFlat = fit.terms().size() < 2 || fit.terms().get(0).probability(TermFit.Shape.FLAT) >= 1 - level;
        features = fit.curve().features(window);
        area = unit == Unit.LOGARITHM ? LogX.area(fit.curve(), window) : features.area();
        peak = new PeakAccount(Peaks.of(fit.curve(), window, features.peak()), features.peak(), unit, level);
        crossing = value.map(text -> isHalf(text)
                ? Crossing.halfway(fit.curve(), window)
                : Crossing.of(fit.curve(), window, Unit.NUMBER.parse("--crossing", text)));
        stretches = grid.stretches();
    }

    private static boolean isHalf(String text) {
        return text.strip().equalsIgnoreCase("half");
    }

    /** The setting's value, checked. */
    static Optional<String> crossing(Settings settings) {
        settings.find(CROSSING).filter(text -> !isHalf(text)).ifPresent(text -> Unit.NUMBER.parse("--crossing", text));
        return settings.find(CROSSING);
    }

    Extremum highest() {
        return features.peak();
    }

    /** The columns of draws.csv, with places in the fit's own coordinate. */
    Map<String, Sample> scalars() {
        Map<String, Sample> scalars = new LinkedHashMap<>();
        scalars.put("peak_location", features.peak().location());
        scalars.put("peak_height", features.peak().height());
        scalars.put("trough_location", features.trough().location());
        scalars.put("trough_height", features.trough().height());
        scalars.put("drop", features.drop());
        scalars.put("half_rise_location", features.halfRiseLocation());
        scalars.put("area", area);
        return scalars;
    }

    private Estimate estimate(Sample sample) {
        return Scalar.of(sample, level).estimate();
    }

    private Map<String, Object> json(Sample sample, Unit of) {
        return Scalar.of(sample, level).json(of);
    }

    private Optional<Estimate> crossingPlace() {
        return crossingLocation().map(this::estimate);
    }

    /** The columns of groups.csv, but for those on the peak's shape. */
    Map<String, Object> headline() {
        Map<String, Object> headline = new LinkedHashMap<>();
        add(headline, "peak_location", peak.location(), unit.finer());
        add(headline, "peak_height", estimate(features.peak().height()), Unit.NUMBER);
        add(headline, "half_rise_location", estimate(features.halfRiseLocation()), unit.finer());
        add(headline, "area", estimate(area), Unit.NUMBER);
        crossing.ifPresent(found -> {
            add(
                    headline,
                    "crossing",
                    crossingPlace().orElse(new Estimate(Double.NaN, Double.NaN, Double.NaN)),
                    found.location().isPresent() ? unit.finer() : Unit.NUMBER);
            headline.put("crossing_probability", found.probability());
        });
        return headline;
    }

    private static void add(Map<String, Object> headline, String name, Estimate estimate, Unit of) {
        Json.estimate(estimate, of)
                .forEach((part, figure) -> headline.put(part.equals("mean") ? name : name + "_" + part, figure));
    }

    /** The fields of summary.json. */
    Map<String, Object> summary() {
        Map<String, Object> ofPeak = peak.summary();
        width().ifPresent(width -> ofPeak.put("width", json(width, Unit.NUMBER)));
        return Json.object(
                "peak",
                ofPeak,
                "trough",
                Json.object(
                        "location", json(features.trough().location(), unit.finer()),
                        "height", json(features.trough().height(), Unit.NUMBER)),
                "drop",
                json(features.drop(), Unit.NUMBER),
                "halfRiseLocation",
                json(features.halfRiseLocation(), unit.finer()),
                "area",
                json(area, Unit.NUMBER),
                "crossing",
                crossing.map(this::summary).orElse(null),
                "slopes",
                stretches.stream()
                        .map(stretch -> Json.object(
                                "from", unit.finer().cell(stretch.from()),
                                "to", unit.finer().cell(stretch.to()),
                                "direction", stretch.firstIsHigher() ? "up" : "down"))
                        .toList());
    }

    private Map<String, Object> summary(Crossing found) {
        Map<String, Object> json = Json.object("value", value.orElseThrow(), "probability", found.probability());
        found.location().ifPresent(place -> json.putAll(json(place, unit.finer())));
        return json;
    }

    /** That of a clear peak; under --log-x, the ratio of its two ends. */
    private Optional<Sample> width() {
        return Optional.of(features.peakWidth().map(unit::shown)).filter(any -> peak.isClear());
    }

    private String crossingName() {
        return isHalf(value.orElseThrow()) ? "halfway" : value.orElseThrow().strip();
    }

    Optional<Sample> crossingLocation() {
        return crossing.flatMap(Crossing::location);
    }

    /** It is there even if the curve never crosses, so that all groups have the same lines. */
    Optional<Wording.Line> crossingLine(String x) {
        return crossing.map(found -> "crosses " + crossingName() + " at (" + x + ")")
                .map(name -> crossingPlace()
                        .map(place -> Wording.line(name, place, unit))
                        .orElse(new Wording.Line(name, "never", "")));
    }

    Stream<String> remarks() {
        return Stream.concat(
                crossing.filter(found -> found.probability() > 0 && found.probability() < level).stream()
                        .map(found -> "The curve crosses " + crossingName() + " with a probability of "
                                + NoiseAccount.percent(found.probability())
                                + "; the place above is for when it does."),
                peak.remark(mayBeFlat).stream());
    }

    void addTo(Figure figure, CurvePosterior curve) {
        crossingPlace().ifPresent(place -> {
            double height = curve.at(place.mean()).mean();
            figure.line("crossing", 2, new double[] {place.lower(), place.upper()}, new double[] {height, height})
                    .points("crossing", 2, new double[] {place.mean()}, new double[] {height});
        });
    }

    Listing listing() {
        List<List<String>> rows = new ArrayList<>();
        width().ifPresent(width -> rows.add(Wording.line(
                        "peak's width at half height"
                                + (unit.isTime() ? " (days)" : unit == Unit.LOGARITHM ? " (ratio)" : ""),
                        estimate(width),
                        Unit.NUMBER)
                .cells()));
        Stream.of(
                        Wording.line("halfway up to the peak at", estimate(features.halfRiseLocation()), unit),
                        Wording.line(
                                "trough after the peak at",
                                estimate(features.trough().location()),
                                unit),
                        Wording.line(
                                "trough's height", estimate(features.trough().height()), Unit.NUMBER),
                        Wording.line("drop from peak to trough", estimate(features.drop()), Unit.NUMBER),
                        Wording.line("area", estimate(area), Unit.NUMBER))
                .forEach(line -> rows.add(line.cells()));
        double precision = window.width() / 50;
        stretches.stream()
                .filter(any -> stretches.size() <= MOST_STRETCHES)
                .forEach(stretch -> rows.add(List.of(
                        "clearly " + (stretch.firstIsHigher() ? "rising" : "falling") + " over",
                        "",
                        Wording.round(stretch.from(), precision, unit) + " to "
                                + Wording.round(stretch.to(), precision, unit))));
        return new Listing(
                "Features from " + Wording.round(window.lower(), 0, unit) + " to "
                        + Wording.round(window.upper(), 0, unit),
                List.of("", "estimate", Wording.percent(level) + " interval"),
                rows);
    }
}
