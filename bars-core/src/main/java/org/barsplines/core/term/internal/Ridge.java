package org.barsplines.core.term.internal;

import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;

/**
 * Independent coefficients about zero.
 *
 * @param precision of each; 0 for a flat prior
 */
public record Ridge(Basis basis, Knots knots, double precision) implements Penalty {
    public static Ridge flat(Basis basis, Knots knots) {
        return new Ridge(basis, knots, 0);
    }

    @Override
    public void addTo(BandMatrix band) {
        for (int i = 0; precision > 0 && i < band.order(); i++) {
            band.add(i, i, precision);
        }
    }

    @Override
    public double logDeterminant() {
        return precision == 0 ? 0 : basis.dimension(knots) * Math.log(precision);
    }

    @Override
    public double[] times(double[] coefficients) {
        return Vectors.scale(coefficients.clone(), precision);
    }
}
