package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.curve.Extremum;
import org.barsplines.core.curve.Peaks;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.report.Listing;
import org.barsplines.report.Wording;

/** What the results say of a curve's peak: its most probable place, its rivals, or that there is none. */
final class PeakAccount {
    private final Peaks peaks;
    private final Peaks.Summit leader;
    private final Scalar location;
    private final Scalar height;
    private final Unit unit;
    private final double level;

    PeakAccount(Peaks peaks, Extremum peak, Unit unit, double level) {
        this.peaks = peaks;
        this.unit = unit;
        this.level = level;
        leader = peaks.summits().get(0);
        location = Scalar.of(peak.location(), level);
        height = Scalar.of(peak.height(), level);
    }

    /** The mode, with the interval over all summits. */
    Estimate location() {
        return location.around(leader.mode());
    }

    Optional<String> warning() {
        return location().mean() == leader.mode()
                ? Optional.empty()
                : Optional.of("the median is given in place of the mode, which lies outside its own interval, for"
                        + " peak_location");
    }

    Map<String, Object> headline() {
        return Json.object(
                "peak_clear", peaks.shape().hasPeak(),
                "peak_shape", Json.name(peaks.shape()),
                "peak_probability", leader.probability());
    }

    Map<String, Object> summary() {
        return Json.object(
                "location", place(location, leader.mode()),
                "height", height.json(Unit.NUMBER),
                "clear", peaks.shape().hasPeak(),
                "shape", Json.name(peaks.shape()),
                "summits", peaks.summits().stream().map(this::summary).toList());
    }

    private Map<String, Object> summary(Peaks.Summit summit) {
        return Json.object(
                "probability", summit.probability(),
                "location", place(Scalar.of(summit.location(), level), summit.mode()),
                "height", Scalar.of(summit.height(), level).json(Unit.NUMBER));
    }

    private Map<String, Object> place(Scalar place, double mode) {
        Map<String, Object> json =
                Json.object("mode", unit.finer().cell(place.around(mode).mean()));
        json.putAll(place.json(unit.finer()));
        return json;
    }

    /** A term may be known not to be flat, though its band holds a level line. */
    Optional<String> remark(boolean mayBeFlat) {
        int count = peaks.summits().size();
        return Optional.ofNullable(
                switch (peaks.shape()) {
                    case SINGLE -> null;
                    case RIVALS ->
                        "There are " + count
                                + " summits that may be the highest; the location above is on the likeliest.";
                    case MANY ->
                        "No one peak stands out: any of " + count + " summits may be the highest, as in a rhythm."
                                + " The one above has a probability of " + percent(leader) + ".";
                    case RISING ->
                        "There is no clear peak: the curve rises to its highest point and does not clearly fall again.";
                    case FALLING ->
                        "There is no clear peak: the curve falls from its highest point and does not clearly rise to"
                                + " it.";
                    case FLAT ->
                        "There is no clear peak: "
                                + (mayBeFlat ? "the curve may be flat" : "none stands out from the band")
                                + ", so the peak's location says little.";
                });
    }

    Optional<Listing> rivals() {
        String interval = Wording.percent(level) + " interval";
        return peaks.shape() != Peaks.Shape.RIVALS
                ? Optional.empty()
                : Optional.of(new Listing(
                        "Rival summits",
                        List.of("probability", "location", interval, "height", interval),
                        peaks.summits().stream().map(this::row).toList()));
    }

    private List<String> row(Peaks.Summit summit) {
        Wording.Line place =
                Wording.line("", Scalar.of(summit.location(), level).around(summit.mode()), unit);
        Wording.Line top = Wording.line("", Scalar.of(summit.height(), level).estimate(), Unit.NUMBER);
        return List.of(percent(summit), place.mean(), place.interval(), top.mean(), top.interval());
    }

    private static String percent(Peaks.Summit summit) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * summit.probability());
    }

    boolean isClear() {
        return peaks.shape().hasPeak();
    }
}
