package org.barsplines.tbass;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;

/** The posterior of curves as outputs: at each output, a mean plus the components' surfaces times their loadings. */
public final class CurvesPosterior {
    private static final int SOBOL_DRAWS = 200;

    private final double[] mean;
    private final double[][] loadings;
    private final double[] leftOver;
    private final List<SurfacePosterior> components;

    /**
     * Components with more draws than others are thinned to match.
     *
     * @param loadings by component and output
     * @param leftOver for each output, the standard deviation of what the components leave
     */
    public CurvesPosterior(double[] mean, double[][] loadings, double[] leftOver, List<SurfacePosterior> components) {
        Checks.require(
                !components.isEmpty() && loadings.length == components.size(), "every component needs its loadings");
        Stream.concat(Arrays.stream(loadings), Stream.of(leftOver))
                .forEach(values -> Checks.sameLength("the figures of the outputs", values, mean.length));
        this.mean = mean.clone();
        this.loadings = Arrays.stream(loadings).map(double[]::clone).toArray(double[][]::new);
        this.leftOver = leftOver.clone();
        int perChain = components.stream()
                .mapToInt(one -> one.surfaces().perChain())
                .min()
                .orElseThrow();
        this.components = components.stream()
                .map(one -> new SurfacePosterior(one.inputs(), Repeatability.thinned(one.surfaces(), perChain)))
                .toList();
    }

    public List<SurfacePosterior> components() {
        return components;
    }

    public double[] mean() {
        return mean.clone();
    }

    public double[] loadings(int component) {
        return loadings[component].clone();
    }

    public double[] leftOver() {
        return leftOver.clone();
    }

    public int outputs() {
        return mean.length;
    }

    public int draws() {
        return components.get(0).surfaces().all().size();
    }

    /** Every draw's values at new rows. Point i is output i mod {@link #outputs} of row i / {@link #outputs}. */
    public Pointwise.Values values(Inputs rows) {
        List<Pointwise.Values> scores =
                components.stream().map(one -> one.values(rows)).toList();
        return (draw, from, to) -> {
            int first = from / outputs();
            double[] values = new double[to - from];
            Arrays.setAll(values, i -> mean[(from + i) % outputs()]);
            for (int k = 0; k < loadings.length; k++) {
                double[] own = scores.get(k).of(draw, first, (to - 1) / outputs() + 1);
                for (int point = from; point < to; point++) {
                    values[point - from] += own[point / outputs() - first] * loadings[k][point % outputs()];
                }
            }
            return values;
        };
    }

    /** The mean and the interval at each point, in the order of {@link #values}. */
    public List<Estimate> estimates(Inputs rows, double level) {
        return Pointwise.estimates(draws(), Math.multiplyExact(rows.size(), outputs()), values(rows), level);
    }

    /** The Sobol indices at each output, and last those of the variance summed over all. They use 200 draws. */
    public List<Sensitivity> sensitivities() {
        int perChain = SOBOL_DRAWS / components.get(0).surfaces().chainCount();
        return Sensitivity.ofSums(
                components.get(0).inputs(),
                components.stream()
                        .map(one -> Repeatability.thinned(one.surfaces(), perChain))
                        .toList(),
                loadings);
    }
}
