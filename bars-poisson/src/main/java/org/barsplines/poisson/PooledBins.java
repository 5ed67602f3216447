package org.barsplines.poisson;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.barsplines.core.curve.Link;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Condensation;
import org.jspecify.annotations.Nullable;

/** Binned counts in order of x, with one entry for each distinct centre. */
final class PooledBins {
    final double[] centres;
    final double[] counts;
    final double[] exposures;
    final Design design;

    /** The rows themselves in order of x, and for each bin its first row; last comes their number. */
    final double[] rowCounts;

    final double[] rowExposures;
    final int[] starts;

    /** Where each of those rows stood in the data. */
    final int[] order;

    /** Null if the bins are few. */
    final @Nullable Condensation condensation;

    private final Supplier<double[]> condensedExposures;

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
        starts = new int[centres.length + 1];
        for (int row = 0; row < x.length; row++) {
            int bin = Sorting.countBelow(centres, x[row]);
            counts[bin] += data.count(row);
            starts[bin + 1]++;
            exposures[bin] += data.exposure(row);
            widths[bin] = Math.max(widths[bin], data.width(row));
        }
        Arrays.setAll(starts, bin -> bin == 0 ? 0 : starts[bin - 1] + starts[bin]);
        // Ties go by count and then exposure, so that the checks do not depend on the order of the rows.
        order = sortedBy(sortedBy(sortedBy(Sorting.order(x), data::exposure), data::count), data::centre);
        rowCounts = Arrays.stream(order).mapToDouble(data::count).toArray();
        rowExposures = Arrays.stream(order).mapToDouble(data::exposure).toArray();
        design = Design.of(centres, widths[0] / 2, widths[widths.length - 1] / 2, domain);
        Condensation nodes = centres.length < Condensation.FEWEST_ROWS ? null : new Condensation(design.positions());
        condensation = nodes;
        condensedExposures = new Lazy<>(() -> nodes == null ? exposures : nodes.extend(exposures));
    }

    /** The expected count of all bins under a log rate. */
    double total(Spline spline) {
        return Moments.dot(Link.LOG.responses(spline, centres), exposures);
    }

    /** The same to about nine digits, without visiting every one of many bins. */
    double quickTotal(Spline spline) {
        return condensation == null
                ? total(spline)
                : condensation.sumOfExponentials(condensedExposures.get(), spline.knots(), spline.cubics());
    }

    private static int[] sortedBy(int[] rows, IntToDoubleFunction key) {
        return Arrays.stream(Sorting.order(Arrays.stream(rows).mapToDouble(key).toArray()))
                .map(place -> rows[place])
                .toArray();
    }
}
