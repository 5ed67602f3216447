package org.barsplines.core.curve;

import org.barsplines.core.summary.Sample;

/**
 * The posterior of a curve's highest or lowest point.
 *
 * @param location its x
 * @param height the curve's value there
 */
public record Extremum(Sample location, Sample height) {}
