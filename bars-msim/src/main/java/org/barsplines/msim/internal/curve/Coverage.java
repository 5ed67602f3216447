package org.barsplines.msim.internal.curve;

import java.util.List;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;

/** The positions that placed curves cover. */
public final class Coverage {
    private Coverage() {}

    /** The range, leaving out this share of the curves that reach furthest at each end. */
    public static Domain of(List<Curve> curves, List<Placement> placements, double trimmed) {
        double[] starts = new double[curves.size()];
        double[] ends = new double[curves.size()];
        for (int i = 0; i < starts.length; i++) {
            double c = Math.exp(placements.get(i).logC());
            starts[i] = c * (curves.get(i).first() - placements.get(i).m());
            ends[i] = starts[i] + c * curves.get(i).span();
        }
        return new Domain(Sample.of(starts).quantile(trimmed), Sample.of(ends).quantile(1 - trimmed));
    }
}
