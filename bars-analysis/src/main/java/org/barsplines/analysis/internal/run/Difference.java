package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Listing;
import org.barsplines.report.Portrait;
import org.barsplines.report.Wording;

/** One level's curve less another's, on the range that they share. */
final class Difference {
    private final String first;
    private final String second;
    private final CurveView view;
    private final double level;
    private final double[] x;
    private final List<Estimate> estimates;
    private final List<Interval> band;
    private final double tailProbability;
    private final Scalar peakLocation;
    private final Estimate likeliestShift;
    private final Scalar peakHeight;
    private final Optional<Scalar> crossing;

    Difference(String first, CurveView minuend, String second, CurveView subtrahend, double level) {
        this.first = first;
        this.second = second;
        this.level = level;
        view = minuend;
        double from = Math.max(minuend.range().lower(), subtrahend.range().lower());
        double to = Math.min(minuend.range().upper(), subtrahend.range().upper());
        x = from < to ? new Domain(from, to).grid(minuend.grid()) : new double[0];
        CurveDifference.Summary difference =
                new CurveDifference(minuend.comparable(), subtrahend.comparable()).summarise(x, level);
        estimates = difference.estimates();
        band = difference.band();
        tailProbability = x.length == 0 ? Double.NaN : difference.tailProbability();
        Sample shift = shift(minuend.peak().location(), subtrahend.peak().location());
        peakLocation = Scalar.of(shift, level);
        likeliestShift = peakLocation.around(shift.mode());
        peakHeight = Scalar.of(
                CurveDifference.between(
                        minuend.peak().height(), subtrahend.peak().height()),
                level);
        crossing = minuend.crossing()
                .flatMap(own -> subtrahend.crossing().map(other -> Scalar.of(shift(own, other), level)));
    }

    /** One place less another, which on a circle is the short way round. */
    private Sample shift(Sample own, Sample other) {
        Unit unit = view.x().unit();
        Sample shift = CurveDifference.between(own.map(unit::shown), other.map(unit::shown));
        Spline any = view.curve().splines().all().get(0);
        double period = any.domain().width();
        double turns = any.isPeriodic() ? Math.rint(shift.quantile(0.5) / period) : 0;
        return shift.map(value -> value - turns * period);
    }

    Sheet sheet() {
        return Sheet.builder(x.length)
                .add("first", row -> first)
                .add("second", row -> second)
                .add("x", row -> view.x().unit().finer().cell(x[row]))
                .addEstimates(estimates::get)
                .add("band_lower", row -> band.get(row).lower())
                .add("band_upper", row -> band.get(row).upper())
                .build();
    }

    Comparison comparison(List<String> group, String prefix, List<String> levelsWithoutPeak) {
        Map<String, Object> figures = Json.object("mean_difference", meanDifference());
        addColumns(figures, "peak_location_difference", likeliestShift);
        addColumns(figures, "peak_height_difference", peakHeight.estimate());
        return new Comparison(
                group,
                first,
                second,
                tailProbability,
                stretchesInWords(),
                figures,
                summary(),
                listing(prefix, levelsWithoutPeak));
    }

    private String stretchesInWords() {
        return CurveDifference.separations(x, band).stream()
                .collect(Collectors.groupingBy(
                        this::higher, LinkedHashMap::new, Collectors.mapping(this::span, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(spans -> spans.getKey() + " higher over " + spans.getValue())
                .collect(Collectors.joining("; "));
    }

    private static void addColumns(Map<String, Object> figures, String name, Estimate estimate) {
        figures.putAll(Json.object(
                name, estimate.mean(), name + "_lower", estimate.lower(), name + "_upper", estimate.upper()));
    }

    private double meanDifference() {
        return estimates.stream().mapToDouble(Estimate::mean).average().orElse(Double.NaN);
    }

    private String higher(CurveDifference.Separation stretch) {
        return stretch.firstIsHigher() ? first : second;
    }

    private String span(CurveDifference.Separation stretch) {
        double precision = 10 * (x[1] - x[0]);
        return Wording.round(stretch.from(), precision, view.x().unit()) + " to "
                + Wording.round(stretch.to(), precision, view.x().unit());
    }

    private Map<String, Object> summary() {
        Unit unit = view.x().unit().finer();
        Map<String, Object> shift = Json.object("mode", likeliestShift.mean());
        shift.putAll(peakLocation.json(Unit.NUMBER));
        return Json.object(
                "first",
                first,
                "second",
                second,
                "meanDifference",
                meanDifference(),
                "peakLocation",
                shift,
                "peakHeight",
                peakHeight.json(Unit.NUMBER),
                "crossing",
                crossing.map(found -> found.json(Unit.NUMBER)).orElse(null),
                "stretches",
                CurveDifference.separations(x, band).stream()
                        .map(stretch -> Json.object(
                                "from",
                                unit.cell(stretch.from()),
                                "to",
                                unit.cell(stretch.to()),
                                "higher",
                                higher(stretch)))
                        .toList());
    }

    private Listing listing(String prefix, List<String> levelsWithoutPeak) {
        String days = view.x().unit().isTime() ? " (days)" : "";
        List<List<String>> rows = new ArrayList<>(List.of(
                Wording.line("peak location" + days, likeliestShift, Unit.NUMBER)
                        .cells(),
                Wording.line("peak height", peakHeight.estimate(), Unit.NUMBER).cells()));
        crossing.ifPresent(found -> rows.add(
                0,
                Wording.line("crossing" + days, found.estimate(), Unit.NUMBER).cells()));
        Stream.of(first, second)
                .filter(levelsWithoutPeak::contains)
                .forEach(name -> rows.add(List.of(name + " has no clear peak", "", "")));
        List<CurveDifference.Separation> stretches = CurveDifference.separations(x, band);
        stretches.forEach(stretch -> rows.add(List.of(higher(stretch) + " is higher over", "", span(stretch))));
        if (stretches.isEmpty()) {
            rows.add(List.of(
                    x.length == 0 ? "the curves share no range of x" : "the band holds zero everywhere", "", ""));
        }
        return new Listing(title(prefix), List.of("", "estimate", Wording.percent(level) + " interval"), rows);
    }

    private String title(String prefix) {
        return prefix + first + " less " + second;
    }

    void addTo(Portrait portrait) {
        portrait.difference(first, second, x, estimates, band);
    }
}
