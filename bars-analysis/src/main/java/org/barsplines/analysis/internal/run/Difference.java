package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Listing;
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
    private final Scalar peakLocation;
    private final Estimate likeliestShift;
    private final Scalar peakHeight;

    Difference(String first, CurveView minuend, String second, CurveView subtrahend, double level) {
        this.first = first;
        this.second = second;
        this.level = level;
        view = minuend;
        double from = Math.max(minuend.range().lower(), subtrahend.range().lower());
        double to = Math.min(minuend.range().upper(), subtrahend.range().upper());
        x = from < to ? new Domain(from, to).grid(minuend.grid()) : new double[0];
        CurveDifference difference = new CurveDifference(minuend.comparable(), subtrahend.comparable());
        estimates = difference.estimates(x, level);
        band = difference.band(x, level);
        Sample shift = CurveDifference.between(
                minuend.peak().location(), subtrahend.peak().location());
        peakLocation = Scalar.of(shift, level);
        likeliestShift = peakLocation.around(shift.mode());
        peakHeight = Scalar.of(
                CurveDifference.between(
                        minuend.peak().height(), subtrahend.peak().height()),
                level);
    }

    Optional<String> warning() {
        List<String> names = new ArrayList<>();
        if (peakLocation.usesMedian()) {
            names.add("peakLocation");
        }
        if (peakHeight.usesMedian()) {
            names.add("peakHeight");
        }
        return ReportedScalars.warningAbout(names).map(warning -> title("") + ": " + warning);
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

    Map<String, Object> summary() {
        Unit unit = view.x().unit().finer();
        Map<String, Object> shift = Json.object("mode", likeliestShift.mean());
        shift.putAll(peakLocation.json(Unit.NUMBER));
        return Json.object(
                "first",
                first,
                "second",
                second,
                "meanDifference",
                estimates.stream().mapToDouble(Estimate::mean).average().orElse(Double.NaN),
                "peakLocation",
                shift,
                "peakHeight",
                peakHeight.json(Unit.NUMBER),
                "stretches",
                CurveDifference.separations(x, band).stream()
                        .map(stretch -> Json.object(
                                "from",
                                unit.cell(stretch.from()),
                                "to",
                                unit.cell(stretch.to()),
                                "higher",
                                stretch.firstIsHigher() ? first : second))
                        .toList());
    }

    Listing listing(String prefix, List<String> levelsWithoutPeak) {
        List<List<String>> rows = new ArrayList<>(List.of(
                Wording.line("peak location" + (view.x().unit().isTime() ? " (days)" : ""), likeliestShift, Unit.NUMBER)
                        .cells(),
                Wording.line("peak height", peakHeight.estimate(), Unit.NUMBER).cells()));
        Stream.of(first, second)
                .filter(levelsWithoutPeak::contains)
                .forEach(name -> rows.add(List.of(name + " has no clear peak", "", "")));
        List<CurveDifference.Separation> stretches = CurveDifference.separations(x, band);
        for (CurveDifference.Separation stretch : stretches) {
            double precision = 10 * (x[1] - x[0]);
            rows.add(List.of(
                    (stretch.firstIsHigher() ? first : second) + " is higher over",
                    "",
                    Wording.round(stretch.from(), precision, view.x().unit()) + " to "
                            + Wording.round(stretch.to(), precision, view.x().unit())));
        }
        if (stretches.isEmpty()) {
            rows.add(List.of(
                    x.length == 0 ? "the curves share no range of x" : "the band holds zero everywhere", "", ""));
        }
        return new Listing(title(prefix), List.of("", "estimate", Wording.percent(level) + " interval"), rows);
    }

    private String title(String prefix) {
        return prefix + first + " less " + second;
    }

    Figure figure(String prefix) {
        return new Figure(title(prefix), view.x().name(), view.x().unit(), view.label())
                .band(
                        Wording.percent(level) + " band",
                        0,
                        x,
                        Figure.column(band, Interval::lower),
                        Figure.column(band, Interval::upper))
                .estimates("posterior mean", Wording.percent(level) + " interval", 0, x, estimates)
                .dashed("", Figure.GREY, x, new double[x.length])
                .caption("The curves differ where the band excludes zero.");
    }
}
