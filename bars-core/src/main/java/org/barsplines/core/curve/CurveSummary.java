package org.barsplines.core.curve;

import java.util.List;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;

/**
 * A curve's posterior at some points.
 *
 * @param estimates the mean and the pointwise interval at each
 * @param band the band that holds the curve at all of them at once
 * @param slopes the mean and the pointwise interval of the derivative with respect to x
 * @param slopeBand the band that holds that derivative at all of them at once
 */
public record CurveSummary(
        List<Estimate> estimates, List<Interval> band, List<Estimate> slopes, List<Interval> slopeBand) {}
