package org.barsplines.analysis.model;

import java.util.Optional;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Extremum;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;

/**
 * A fitted curve as comparisons and overviews need it.
 *
 * @param curve its posterior
 * @param comparable the same as a difference takes it
 * @param range where it is reported
 * @param peak its peak
 * @param x the column of x, for its name and unit
 * @param label the name of the curve's axis
 * @param grid the number of points to report it at
 * @param crossing where it passes a value, if that was asked and it does
 */
public record CurveView(
        CurvePosterior curve,
        CurvePosterior comparable,
        Domain range,
        Extremum peak,
        Column x,
        String label,
        int grid,
        Optional<Sample> crossing) {
    /** One without a crossing. */
    public CurveView(
            CurvePosterior curve,
            CurvePosterior comparable,
            Domain range,
            Extremum peak,
            Column x,
            String label,
            int grid) {
        this(curve, comparable, range, peak, x, label, grid, Optional.empty());
    }
}
