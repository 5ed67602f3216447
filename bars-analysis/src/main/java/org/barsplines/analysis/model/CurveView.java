package org.barsplines.analysis.model;

import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Extremum;
import org.barsplines.core.spline.Domain;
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
 */
public record CurveView(
        CurvePosterior curve,
        CurvePosterior comparable,
        Domain range,
        Extremum peak,
        Column x,
        String label,
        int grid) {}
