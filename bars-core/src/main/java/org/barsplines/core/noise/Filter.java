package org.barsplines.core.noise;

import java.util.Objects;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.LogSums;

/**
 * Turns a correlated series e into independent innovations of variance 1: Σ weight(lag, i)·e[i − lag], over a few lags
 * from 0. Tied observations enter as their mean, scaled to the variance of one of them.
 */
public final class Filter {
    private final double[][] weights;
    private final int size;
    private final double variance;

    /** Points beyond the weights have the last of them. */
    private Filter(double[][] weights, int size, double variance) {
        this.weights = weights;
        this.size = size;
        this.variance = variance;
    }

    /**
     * The filter of a series whose variance is 1. It takes over the arrays.
     *
     * @param weights for each lag from 0, a weight for each distinct x; positive at lag 0, and unused where i &lt; lag
     */
    public static Filter of(double[]... weights) {
        Checks.require(weights.length > 0, "a filter needs weights for lag 0");
        for (double[] lag : weights) {
            Checks.sameLength("a filter's weights at every lag", lag, weights[0].length);
        }
        return new Filter(weights, weights[0].length, 1);
    }

    /** The filter of a longer series, whose further points have the weights of this one's last. It costs no more. */
    Filter continuedTo(int length) {
        return new Filter(weights, length, variance);
    }

    /** Says that the series which these weights whiten has another variance, as the means of ties may. */
    public Filter withVariance(double value) {
        return new Filter(weights, size, Checks.positive("a series' variance", value));
    }

    /** This filter, and then another. */
    public Filter then(Filter next) {
        double[][] product = new double[lags() + next.lags() + 1][size()];
        for (int outer = 0; outer <= next.lags(); outer++) {
            for (int inner = 0; inner <= lags(); inner++) {
                for (int i = outer + inner; i < size(); i++) {
                    product[outer + inner][i] += next.weight(outer, i) * weight(inner, i - outer);
                }
            }
        }
        return new Filter(product, size, variance * next.variance);
    }

    public int size() {
        return size;
    }

    /** The longest lag. */
    public int lags() {
        return weights.length - 1;
    }

    public double weight(int lag, int index) {
        return weights[lag][Math.min(Objects.checkIndex(index, size), weights[lag].length - 1)];
    }

    /** The index from which all points have the same weights. It is the last index if they are not known to. */
    public int steadyFrom() {
        return weights[0].length - 1;
    }

    public double variance() {
        return variance;
    }

    /** The innovations of a series. */
    public double[] apply(double[] series) {
        Checks.sameLength("a filtered series", series, size);
        double[] innovations = new double[series.length];
        for (int lag = 0; lag < weights.length; lag++) {
            double[] row = weights[lag];
            for (int i = lag; i < row.length; i++) {
                innovations[i] += row[i] * series[i - lag];
            }
            double last = row[row.length - 1];
            for (int i = row.length; i < size; i++) {
                innovations[i] += last * series[i - lag];
            }
        }
        return innovations;
    }

    /** The product with the filter's transpose. */
    public double[] applyBackwards(double[] innovations) {
        Checks.sameLength("a filtered series", innovations, size);
        double[] series = new double[size];
        for (int lag = 0; lag < weights.length; lag++) {
            double[] row = weights[lag];
            for (int i = lag; i < size; i++) {
                series[i - lag] += row[Math.min(i, row.length - 1)] * innovations[i];
            }
        }
        return series;
    }

    /** The series that has these innovations. */
    public double[] solve(double[] innovations) {
        double[] series = innovations.clone();
        for (int i = 0; i < size; i++) {
            for (int lag = 1; lag <= Math.min(i, lags()); lag++) {
                series[i] -= weight(lag, i) * series[i - lag];
            }
            series[i] /= weight(0, i);
        }
        return series;
    }

    /** The inverse of {@link #applyBackwards}. */
    public double[] solveBackwards(double[] series) {
        double[] innovations = series.clone();
        for (int i = size - 1; i >= 0; i--) {
            for (int lag = 1; lag <= lags() && i + lag < size; lag++) {
                innovations[i] -= weight(lag, i + lag) * innovations[i + lag];
            }
            innovations[i] /= weight(0, i);
        }
        return innovations;
    }

    public double logDeterminant() {
        return LogSums.logProduct(weights[0]) + (size - weights[0].length) * Math.log(weight(0, size - 1));
    }
}
