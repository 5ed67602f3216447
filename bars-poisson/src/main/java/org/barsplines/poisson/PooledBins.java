package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.jspecify.annotations.Nullable;

/** Binned counts in order of x, with one entry for each distinct centre. */
final class PooledBins {
    final double[] centres;
    final double[] counts;
    final double[] exposures;
    final Design design;

    PooledBins(BinnedCounts data, @Nullable Domain domain) {
        double[] x = new double[data.size()];
        Arrays.setAll(x, data::centre);
        if (domain != null) {
            // On the rows as given, so that an error points to the right one.
            Design.of(x, domain);
        }
        centres = Sorting.distinct(x);
        counts = new double[centres.length];
        exposures = new double[centres.length];
        double[] widths = new double[centres.length];
        for (int row = 0; row < x.length; row++) {
            int bin = Sorting.countBelow(centres, x[row]);
            counts[bin] += data.count(row);
            exposures[bin] += data.exposure(row);
            widths[bin] = Math.max(widths[bin], data.width(row));
        }
        design = Design.of(centres, widths[0] / 2, widths[widths.length - 1] / 2, domain);
    }
}
