package org.barsplines.core.summary;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Clusters;
import org.barsplines.core.internal.Moments;

/** The posterior draws of one number, by chain. */
public final class Sample {
    private final int chains;
    private final double[] values;

    Sample(int chains, double[] values) {
        this.chains = chains;
        this.values = values;
    }

    /** The sample made of these equally long chains. */
    public static Sample of(double[]... chains) {
        Checks.require(chains.length > 0 && chains[0].length > 0, "a sample needs at least one draw");
        for (double[] chain : chains) {
            Checks.sameLength("every chain", chain, chains[0].length);
        }
        return new Sample(
                chains.length,
                Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
    }

    public int chainCount() {
        return chains;
    }

    /** All draws, one chain after another. */
    public double[] values() {
        return values.clone();
    }

    public double mean() {
        return Moments.mean(values);
    }

    /** The most probable value of a continuous quantity: where the largest cluster of draws is densest. */
    public double mode() {
        return Clusters.of(values()).get(0).mode();
    }

    public double standardDeviation() {
        return Math.sqrt(Moments.variance(values));
    }

    public double quantile(double probability) {
        Checks.require(
                probability >= 0 && probability <= 1, "probability must lie between 0 and 1, but is %s", probability);
        return Estimate.quantile(values(), probability);
    }

    /** The equal-tailed interval with this probability. */
    public Interval interval(double level) {
        Estimate estimate = estimate(level);
        return new Interval(estimate.lower(), estimate.upper());
    }

    public Estimate estimate(double level) {
        return Estimate.of(values(), level);
    }

    /** The share of draws at each value, for a quantity that counts something. */
    public SortedMap<Integer, Double> frequencies() {
        SortedMap<Integer, Double> shares = new TreeMap<>();
        for (double value : values) {
            shares.merge((int) Math.round(value), 1.0, Double::sum);
        }
        shares.replaceAll((value, count) -> count / values.length);
        return shares;
    }

    public Convergence convergence() {
        return SplitChains.assess(values, chains);
    }

    /** The Monte Carlo standard error of {@link #mean}; NaN for a constant. */
    public double standardError() {
        return standardDeviation() / Math.sqrt(SplitChains.split(values, chains).effectiveSize());
    }

    /** The posterior of a function of this quantity. */
    public Sample map(DoubleUnaryOperator function) {
        return new Sample(chains, Arrays.stream(values).map(function).toArray());
    }
}
