package org.barsplines.msim.internal.curve;

import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;

/** Evaluates a shape. It is constant outside its domain, so a curve may move anywhere. */
public final class Shapes {
    private Shapes() {}

    /** The positions c·(x − m), held within the domain. */
    public static double[] positions(Domain domain, double[] x, double c, double m) {
        double[] positions = new double[x.length];
        double lower = domain.lower();
        double upper = domain.upper();
        for (int i = 0; i < x.length; i++) {
            positions[i] = Math.max(lower, Math.min(upper, c * (x[i] - m)));
        }
        return positions;
    }

    public static double[] values(Spline shape, double[] x, double c, double m) {
        return shape.values(positions(shape.domain(), x, c, m));
    }
}
