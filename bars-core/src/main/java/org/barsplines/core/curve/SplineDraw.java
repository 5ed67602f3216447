package org.barsplines.core.curve;

import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Spline;

/** A draw given the knots: the spline, and the model's other parameters in the order of their names. */
public final class SplineDraw {
    private final Spline spline;
    private final double[] parameters;

    private final double logWeight;
    private final NoiseDraw noise;
    private final Spline comparable;

    public SplineDraw(Spline spline, double... parameters) {
        this(spline, parameters.clone(), 0, NoiseDraw.PLAIN, spline);
    }

    private SplineDraw(Spline spline, double[] parameters, double logWeight, NoiseDraw noise, Spline comparable) {
        this.comparable = comparable;
        this.noise = noise;
        this.spline = spline;
        this.parameters = parameters;
        this.logWeight = logWeight;
    }

    /** The same draw with an importance weight, which the fit's summaries will honour. */
    public SplineDraw weighted(double logarithm) {
        return new SplineDraw(spline, parameters, logarithm, noise, comparable);
    }

    /** The same draw under noise that is not plain. */
    public SplineDraw withNoise(NoiseDraw drawn) {
        return new SplineDraw(spline, parameters, logWeight, drawn, comparable);
    }

    public SplineDraw withComparable(Spline other) {
        return new SplineDraw(spline, parameters, logWeight, noise, other);
    }

    /** Its part in {@link CurveFit#comparable}; the spline itself unless another was given. */
    public Spline comparable() {
        return comparable;
    }

    public NoiseDraw noise() {
        return noise;
    }

    double logWeight() {
        return logWeight;
    }

    public Spline spline() {
        return spline;
    }

    public double parameter(int index) {
        return parameters[index];
    }
}
