package org.barsplines.analysis.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.CurveView;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Unit;
import org.barsplines.report.Portrait;
import org.jspecify.annotations.Nullable;

/** Draws the fits of one --by group into its portrait, as they are made. */
final class Portrayal {
    private static final int FEWEST_POINTS = 200;
    private static final int DRAWS = 1000;

    /** The names of a curve's axes. */
    record Axes(String x, Unit unit, String y) {}

    private final Portrait portrait;
    private final double level;
    private @Nullable Axes axes;

    Portrayal(Portrait portrait, double level) {
        this.portrait = portrait;
        this.level = level;
    }

    Portrait portrait() {
        return portrait;
    }

    /** Empty if no curve was fitted. */
    Optional<Axes> axes() {
        return Optional.ofNullable(axes);
    }

    void add(String name, Batch.Entry entry, Outcome outcome, CurveView view) {
        axes = new Axes(view.x().name(), view.x().unit(), view.label());
        List<Estimate> estimates = outcome.curveEstimates()
                .filter(known -> known.size() >= FEWEST_POINTS)
                .orElseGet(() -> thinned(view.curve()).estimates(view.range().grid(FEWEST_POINTS), level));
        portrait.curve(
                name,
                view.range(),
                estimates,
                entry.clearOnset(view.x().unit()),
                outcome.observations().orElse(null));
    }

    /** More draws would not show in a plot. */
    private static CurvePosterior thinned(CurvePosterior curve) {
        List<Spline> all = curve.splines().all();
        int step = Math.max(1, all.size() / DRAWS);
        return new CurvePosterior(
                curve.link(),
                Draws.of(List.of(IntStream.range(0, all.size() / step)
                        .mapToObj(i -> all.get(i * step))
                        .toList())));
    }

    /** The latency is the earliest onset, or else the half rise of the highest curve, preferring one that rises. */
    void placeBy(List<Batch.Entry> entries) {
        Unit unit = axes().map(Axes::unit).orElse(Unit.NUMBER);
        entries.stream()
                .mapToDouble(entry -> entry.clearOnset(unit))
                .filter(Double::isFinite)
                .min()
                .ifPresentOrElse(onset -> portrait.latency(onset, true), () -> placeByRise(entries, unit));
    }

    private void placeByRise(List<Batch.Entry> entries, Unit unit) {
        entries.stream()
                .filter(entry -> entry.failure().isEmpty())
                .max(Comparator.comparing(Portrayal::rises).thenComparingDouble(entry -> entry.figure("peak_height")))
                .ifPresent(entry -> {
                    double halfRise = entry.place("half_rise_location", unit);
                    portrait.latency(
                            Double.isNaN(halfRise) ? entry.place("peak_location", unit) : halfRise,
                            rises(entry) && !entry.headline().containsKey(Responses.ONSET));
                });
    }

    private static boolean rises(Batch.Entry entry) {
        return !List.of("flat", "falling")
                .contains(String.valueOf(entry.headline().get("peak_shape")));
    }
}
