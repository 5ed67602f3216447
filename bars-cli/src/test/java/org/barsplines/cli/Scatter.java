package org.barsplines.cli;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.spline.Design;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;

/** A plug-in whose saved models hold a parameter, which those of the binomial example do not. */
public final class Scatter implements CurvePlugin {
    @Override
    public String name() {
        return "scatter";
    }

    @Override
    public String description() {
        return "Fit a curve and the size of its noise.";
    }

    @Override
    public CurveModel<?> model(Design design, Function<String, double[]> columns) {
        return NormalBars.builder().build().model(Observations.of(columns.apply("x"), columns.apply("y")));
    }

    @Override
    public double simulate(double curve, ToDoubleFunction<String> values, RandomGenerator random) {
        return curve + values.applyAsDouble("sigma") * random.nextGaussian();
    }
}
