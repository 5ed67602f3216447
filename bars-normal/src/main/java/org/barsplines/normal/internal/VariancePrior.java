package org.barsplines.normal.internal;

/**
 * What a curve's coefficients say of σ², since their prior scales with it: as much as so many more residuals would.
 *
 * @param degrees their number
 * @param squares their sum of squares
 */
public record VariancePrior(double degrees, double squares) {
    /** That of ln σ². */
    double logDensity(double variance) {
        return -(degrees * Math.log(variance) + squares / variance) / 2;
    }
}
