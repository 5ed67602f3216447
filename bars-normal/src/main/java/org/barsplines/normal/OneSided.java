package org.barsplines.normal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Sample;

/**
 * Heavy tails and a varying size both give far rows less weight. Under a skewed law, or one with many values at a
 * bound, those are the upper values, and the curve would not be the mean. The data may then not choose these kinds of
 * noise.
 */
final class OneSided {
    static final String NOTE = "y leans to one side, so its far values are no outliers, and count towards the mean";

    static final List<NoiseKind> BIASED = List.of(Noise.HEAVY_TAILED, Noise.VARYING);

    /** A heap has at least so many rows, and this share of all. */
    private static final int FEWEST_HEAPED = 8;

    private static final double HEAPED_SHARE = 0.125;

    /** Rows beyond so many standard deviations, both the model's and robustly measured ones, may be outliers. */
    private static final double GROSS = 4;

    private static final double SIGMAS_PER_MEDIAN_DEVIATION = 1.5;

    /** With a greater excess of those on one side, as a share of the rows, they are part of the law. */
    private static final double GROSS_SHARE = 0.125;

    /** The skewness of the other rows must pass both this and so many of its standard errors. */
    private static final double MATERIAL = 0.4;

    private static final double STANDARD_ERRORS = 2.5;

    private OneSided() {}

    /**
     * Whether half of the values lie at their lower or upper bound, or many do among others that do not. One stretch at
     * a bound is only a flat part of the curve.
     *
     * @param y in order of x
     */
    static boolean isHeaped(double[] y) {
        DoubleSummaryStatistics range = Arrays.stream(y).summaryStatistics();
        return DoubleStream.of(range.getMin(), range.getMax()).anyMatch(bound -> {
            long runs = IntStream.range(1, y.length)
                    .filter(row -> y[row] == bound && y[row - 1] != bound)
                    .count();
            long rows = Arrays.stream(y).filter(value -> value == bound).count();
            return 2 * rows >= y.length
                    || (runs >= Math.max(FEWEST_HEAPED, HEAPED_SHARE * y.length) && standsOut(y, bound, rows));
        });
    }

    /** A bound that is hardly commoner than the value next to it is the end of a coarse scale, and no heap. */
    private static boolean standsOut(double[] y, double bound, long rows) {
        double gap = Arrays.stream(y)
                .map(value -> Math.abs(value - bound))
                .filter(distance -> distance > 0)
                .min()
                .orElse(0);
        return rows
                > 2
                        * Arrays.stream(y)
                                .filter(value -> Math.abs(value - bound) == gap)
                                .count();
    }

    /** Whether standardised residuals are skewed without the gross ones. Outliers leave the rest symmetric. */
    static boolean leans(double[] residuals) {
        double median = Sample.of(residuals).quantile(0.5);
        Sample centred = Sample.of(residuals).map(residual -> residual - median);
        double reach = GROSS
                * Math.max(
                        1, SIGMAS_PER_MEDIAN_DEVIATION * centred.map(Math::abs).quantile(0.5));
        if (Math.abs(centred.map(value -> Math.abs(value) > reach ? Math.signum(value) : 0)
                        .mean())
                > GROSS_SHARE) {
            return true;
        }
        double[] body = Arrays.stream(centred.values())
                .filter(value -> Math.abs(value) <= reach)
                .toArray();
        double mean = Sample.of(body).mean();
        double spread = Sample.of(body).standardDeviation();
        Sample cubes = Sample.of(body).map(value -> (value - mean) / spread).map(z -> z * z * z - 3 * z);
        return Math.abs(cubes.mean())
                > Math.max(
                        MATERIAL,
                        STANDARD_ERRORS * Math.max(Math.sqrt(6), cubes.standardDeviation()) / Math.sqrt(body.length));
    }
}
