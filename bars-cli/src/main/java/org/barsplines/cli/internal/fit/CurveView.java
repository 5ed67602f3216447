package org.barsplines.cli.internal.fit;

import org.barsplines.cli.internal.report.Figure;
import org.barsplines.cli.internal.table.Column;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Extremum;
import org.barsplines.core.spline.Domain;

/**
 * A fitted curve as comparisons and overviews need it.
 *
 * @param curve its posterior
 * @param range where it is reported
 * @param peak its peak
 * @param x the column of x, for its name and unit
 * @param label the name of the curve's axis
 * @param grid the number of points to report it at
 */
public record CurveView(CurvePosterior curve, Domain range, Extremum peak, Column x, String label, int grid) {
    private static final int PLOTTED_POINTS = 500;

    Figure emptyFigure(String title) {
        return new Figure(title, x.name(), x.unit(), label);
    }

    Figure addTo(Figure figure, String name, int colour, double level) {
        double[] at = range.grid(PLOTTED_POINTS);
        return figure.estimates(name, name, colour, at, curve.estimates(at, level));
    }
}
