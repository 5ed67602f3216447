package org.barsplines.core.curve;

import org.barsplines.core.internal.Vectors;

/** One draw of how the subjects depart from the typical one, on the link's scale. Immutable. */
public final class SubjectDraw {
    private final double[] spreads;

    /** In single precision, since thousands of draws may each hold thousands. */
    private final float[] effects;

    /** Takes the standard deviation of each way to differ, and the coefficients of one subject after another. */
    public SubjectDraw(double[] spreads, double[] effects) {
        this.spreads = spreads.clone();
        this.effects = new float[effects.length];
        // Relative to the spreads, so that no unit of y is too large or too small.
        double unit = unit();
        for (int i = 0; i < effects.length; i++) {
            this.effects[i] = (float) (effects[i] / unit);
        }
    }

    private double unit() {
        return Math.max(Double.MIN_NORMAL, Vectors.largest(spreads));
    }

    public double[] spreads() {
        return spreads.clone();
    }

    /** A subject's coefficients on so many shapes. */
    public double[] effects(int subject, int shapes) {
        double unit = unit();
        double[] own = new double[shapes];
        for (int shape = 0; shape < shapes; shape++) {
            own[shape] = unit * effects[subject * shapes + shape];
        }
        return own;
    }
}
