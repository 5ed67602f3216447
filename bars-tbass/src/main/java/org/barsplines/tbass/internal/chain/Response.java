package org.barsplines.tbass.internal.chain;

import java.util.Arrays;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.summary.Sample;

/** The response as centre + scale × values. The scale is robust, so that outliers do not loosen the priors. */
public final class Response {
    private static final double MAD_TO_SD = 1.4826;

    final double centre;
    /** Zero if the response is constant. */
    final double scale;

    final double[] values;
    /** The median of the values. */
    final double middle;

    final double startingVariance;

    public Response(double[] y, boolean standardise) {
        double median = median(y);
        double[] distances =
                Arrays.stream(y).map(value -> Math.abs(value - median)).toArray();
        // Where most values tie, as in counts with many zeros, the median distance is zero or close to it.
        double spread = Math.max(robustSpread(distances), Sample.of(distances).quantile(0.9) / 3);
        spread = spread > 0 ? spread : Moments.mean(distances);
        centre = standardise ? median : 0;
        scale = standardise ? spread : 1;
        values = Arrays.stream(y)
                .map(value -> scale == 0 ? 0 : (value - centre) / scale)
                .toArray();
        middle = standardise ? 0 : median;
        startingVariance = standardise || spread == 0 ? 1 : spread * spread;
        Checks.each("y", values, value -> Math.abs(value) < 1e50, "within 1e50 spreads of the others");
    }

    /** The standard deviation that absolute deviations suggest for their Normal part. */
    public static double robustSpread(double[] distances) {
        return MAD_TO_SD * median(distances);
    }

    private static double median(double[] values) {
        return Sample.of(values).quantile(0.5);
    }
}
