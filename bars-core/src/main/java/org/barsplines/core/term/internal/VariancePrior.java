package org.barsplines.core.term.internal;

/**
 * What coefficients say of σ², since their prior scales with it: as much as so many more residuals would.
 *
 * @param degrees their number
 * @param squares their sum of squares
 */
public record VariancePrior(double degrees, double squares) {
    public static final VariancePrior NONE = new VariancePrior(0, 0);

    public VariancePrior plus(VariancePrior other) {
        return new VariancePrior(degrees + other.degrees, squares + other.squares);
    }

    /** That of ln σ². */
    public double logDensity(double variance) {
        return -(degrees * Math.log(variance) + squares / variance) / 2;
    }
}
