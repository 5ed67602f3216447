package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurveSummary;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.data.Column;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;

/** A fitted curve's summaries on the output grid. */
final class CurveGrid {
    private static final int MOST_PLOTTED = 2000;
    private static final int DENSITY_POINTS = 150;
    private static final int SLOPE_POINTS = 300;

    private final CurveFit fit;
    private final double[] x;
    private final List<Estimate> estimates;
    private final List<Interval> band;
    private final List<Estimate> slopes;
    private final List<Interval> slopeBand;

    private CurveGrid(CurveFit fit, double[] x, double level) {
        this.fit = fit;
        this.x = x;
        CurveSummary summary = fit.curve().summarise(x, level);
        estimates = summary.estimates();
        band = summary.band();
        slopes = summary.slopes();
        slopeBand = summary.slopeBand();
    }

    static CurveGrid of(CurveFit fit, int points, double level) {
        return new CurveGrid(fit, fit.range().grid(points), level);
    }

    List<Estimate> estimates() {
        return estimates;
    }

    /** Where the band on the slope excludes zero. */
    List<CurveDifference.Separation> stretches() {
        return CurveDifference.separations(x, slopeBand).stream()
                .filter(stretch -> stretch.to() > stretch.from())
                .toList();
    }

    Sheet sheet(Unit unit, BiConsumer<Sheet.Builder, double[]> more) {
        double[] mode = fit.curve().link().responses(fit.mode(), x);
        double[] density = fit.curve().knotDensity(fit.range(), x.length);
        IntFunction<Estimate> slope = row -> slopes.get(row).times(1 / LogX.stretch(unit, x[row]));
        Sheet.Builder sheet = Sheet.builder(x.length)
                .add("x", row -> unit.finer().cell(x[row]))
                .addEstimates(estimates::get)
                .add("mode", row -> mode[row])
                .add("band_lower", row -> band.get(row).lower())
                .add("band_upper", row -> band.get(row).upper())
                .add("knot_density", row -> density[row] / LogX.stretch(unit, x[row]))
                .add("slope", row -> slope.apply(row).mean())
                .addInterval("slope", slope);
        more.accept(sheet, x);
        return sheet.build();
    }

    void addTo(Figure figure, double level) {
        CurveGrid shown = x.length > MOST_PLOTTED ? of(fit, MOST_PLOTTED, level) : this;
        String percent = Wording.percent(level);
        figure.band(
                        percent + " band",
                        0,
                        shown.x,
                        Figure.column(shown.band, Interval::lower),
                        Figure.column(shown.band, Interval::upper))
                .estimates("posterior mean", percent + " interval", 0, shown.x, shown.estimates);
    }

    Figure slope(Column column, String label, double level) {
        double[] at = fit.range().grid(Math.max(SLOPE_POINTS, Math.min(MOST_PLOTTED, x.length / 2)));
        return new Figure("Slope", column.name(), column.unit(), label)
                .estimates("", "", 0, at, fit.curve().slopes(at, level))
                .dashed("", Figure.GREY, fit.range().grid(2), new double[2]);
    }

    Figure knotDensity(Column column, String unit) {
        double[] at = fit.range().grid(DENSITY_POINTS);
        double[] density = fit.curve().knotDensity(fit.range(), DENSITY_POINTS);
        return new Figure("Where the knots are", column.name(), column.unit(), "knots per " + unit)
                .band("", 0, at, new double[DENSITY_POINTS], density)
                .line("", 0, at, density)
                .caption("Knots gather where the curve changes quickly.");
    }
}
