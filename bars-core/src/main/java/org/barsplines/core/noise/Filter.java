package org.barsplines.core.noise;

import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.LogSums;

/**
 * Turns a correlated series e into independent innovations of variance 1: Σ weight(lag, i)·e[i − lag], over a few lags
 * from 0. Tied observations enter as their mean, scaled to the variance of one of them.
 */
public final class Filter {
    private final double[][] weights;
    private final double variance;

    private Filter(double[][] weights, double variance) {
        this.weights = weights;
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
        return new Filter(weights, 1);
    }

    /** Says that the series which these weights whiten has another variance, as the means of ties may. */
    public Filter withVariance(double value) {
        return new Filter(weights, Checks.positive("a series' variance", value));
    }

    /** This filter, and then another. */
    public Filter then(Filter next) {
        double[][] product = new double[lags() + next.lags() + 1][size()];
        for (int outer = 0; outer <= next.lags(); outer++) {
            for (int inner = 0; inner <= lags(); inner++) {
                for (int i = outer + inner; i < size(); i++) {
                    product[outer + inner][i] += next.weights[outer][i] * weights[inner][i - outer];
                }
            }
        }
        return new Filter(product, variance * next.variance);
    }

    public int size() {
        return weights[0].length;
    }

    /** The longest lag. */
    public int lags() {
        return weights.length - 1;
    }

    public double weight(int lag, int index) {
        return weights[lag][index];
    }

    public double variance() {
        return variance;
    }

    /** The innovations of a series. */
    public double[] apply(double[] series) {
        Checks.sameLength("a filter's weights", weights[0], series.length);
        double[] innovations = new double[series.length];
        for (int lag = 0; lag < weights.length; lag++) {
            double[] row = weights[lag];
            for (int i = lag; i < series.length; i++) {
                innovations[i] += row[i] * series[i - lag];
            }
        }
        return innovations;
    }

    public double logDeterminant() {
        return LogSums.logProduct(weights[0]);
    }
}
