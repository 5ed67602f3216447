package org.barsplines.core.curve;

import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Spline;

/** A draw given the knots: the spline, and the model's other parameters in the order of their names. */
public final class SplineDraw {
    private final Spline spline;
    private final double[] parameters;

    private final double logWeight;
    private final NoiseDraw noise;

    public SplineDraw(Spline spline, double... parameters) {
        this(spline, parameters.clone(), 0, NoiseDraw.PLAIN);
    }

    private SplineDraw(Spline spline, double[] parameters, double logWeight, NoiseDraw noise) {
        this.noise = noise;
        this.spline = spline;
        this.parameters = parameters;
        this.logWeight = logWeight;
    }

    /** The same draw with an importance weight, which the fit's summaries will honour. */
    public SplineDraw weighted(double logarithm) {
        return new SplineDraw(spline, parameters, logarithm, noise);
    }

    /** The same draw under noise that is not plain. */
    public SplineDraw withNoise(NoiseDraw drawn) {
        return new SplineDraw(spline, parameters, logWeight, drawn);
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
