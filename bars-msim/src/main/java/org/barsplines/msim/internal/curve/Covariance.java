package org.barsplines.msim.internal.curve;

import java.util.random.RandomGenerator;

/**
 * The covariance Σ of one curve's noise, white plus an Ornstein–Uhlenbeck drift, as a Kalman filter. For any values v,
 * the prediction s of a point from those before it runs s ← carry·s + gain·v, and the errors v − s are independent.
 */
public final class Covariance {
    public final Curve curve;
    public final double[] carry;
    public final double[] gain;
    /** The inverse variance of each prediction's error. */
    public final double[] precision;

    final double logDeterminant;
    /** The errors of the centred curve and of a constant, each times its precision. */
    final double[] weightedY;

    final double[] weightedOne;
    /** The products under Σ⁻¹ of the centred curve and a constant. */
    final double yy;

    final double yOne;
    final double oneOne;

    private final double white;
    private final double drift;

    private Covariance(Curve curve, double white, double drift, double length) {
        this.curve = curve;
        this.white = white;
        this.drift = drift;
        int size = curve.x.length;
        carry = new double[size];
        gain = new double[size];
        precision = new double[size];
        weightedY = new double[size];
        weightedOne = new double[size];
        // The variance of the prediction is upper / lower, which keeps the division out of the recursion.
        double upper = drift;
        double lower = 1;
        double gap = Double.NaN;
        double decay = 0;
        double logs = 0;
        double predictedY = 0;
        double predictedOne = 0;
        double sumYy = 0;
        double sumYOne = 0;
        double sumOneOne = 0;
        for (int j = 0; j < size; j++) {
            double next = j + 1 < size ? curve.x[j + 1] - curve.x[j] : gap;
            // Most traces are sampled evenly, and the exponential would be most of the work.
            if (drift > 0 && !(Math.abs(next - gap) <= 1e-6 * next)) {
                gap = next;
                decay = Math.exp(-gap / length);
            }
            double noise = whiteAt(j) * lower;
            double total = upper + noise;
            double inverse = 1 / total;
            double weight = lower * inverse;
            precision[j] = weight;
            carry[j] = decay * noise * inverse;
            gain[j] = decay - carry[j];
            upper = decay * decay * whiteAt(j) * upper + drift * (1 - decay * decay) * total;
            lower = total;
            if (lower > 1e100 || lower < 1e-100) {
                logs += Math.log(lower);
                upper /= lower;
                lower = 1;
            }
            double centred = curve.y[j] - curve.mean;
            double errorY = centred - predictedY;
            double errorOne = 1 - predictedOne;
            weightedY[j] = weight * errorY;
            weightedOne[j] = weight * errorOne;
            sumYy += weightedY[j] * errorY;
            sumYOne += weightedY[j] * errorOne;
            sumOneOne += weightedOne[j] * errorOne;
            predictedY = carry[j] * predictedY + gain[j] * centred;
            predictedOne = carry[j] * predictedOne + gain[j];
        }
        logDeterminant = logs + Math.log(lower);
        yy = sumYy;
        yOne = sumYOne;
        oneOne = sumOneOne;
    }

    public static Covariance plain(Curve curve, double variance) {
        return new Covariance(curve, variance, 0, 1);
    }

    public static Covariance correlated(Curve curve, Levels levels, double length) {
        return new Covariance(curve, Math.exp(2 * levels.logWhite()), Math.exp(2 * levels.logDrift()), length);
    }

    public boolean drifts() {
        return drift > 0;
    }

    /** The variance of a point, given the drift. */
    public double whiteAt(int point) {
        return white * curve.shares[point] + (drifts() ? curve.tolerance[point] : 0);
    }

    /** The prediction errors of residuals, which the model makes independent and standard Normal. */
    public double[] whiten(double[] residuals) {
        double[] scores = new double[residuals.length];
        double predicted = 0;
        for (int j = 0; j < scores.length; j++) {
            scores[j] = (residuals[j] - predicted) * Math.sqrt(precision[j]);
            predicted = carry[j] * predicted + gain[j] * residuals[j];
        }
        return scores;
    }

    /** The drift given the residuals, by filtering forwards and sampling backwards (Carter and Kohn 1994). */
    public double[] drawDrift(double[] residuals, RandomGenerator random) {
        int size = residuals.length;
        double[] path = new double[size];
        double predicted = 0;
        for (int j = 0; j < size; j++) {
            path[j] = residuals[j] - whiteAt(j) * precision[j] * (residuals[j] - predicted);
            predicted = carry[j] * predicted + gain[j] * residuals[j];
        }
        for (int j = size - 1; j >= 0; j--) {
            double noise = whiteAt(j);
            double variance = noise * (1 - noise * precision[j]);
            if (j + 1 < size && variance > 0) {
                double decay = carry[j] + gain[j];
                double fresh = drift * (1 - decay * decay);
                double pull = variance / (decay * decay * variance + fresh);
                path[j] += pull * decay * (path[j + 1] - decay * path[j]);
                variance = pull * fresh;
            }
            path[j] += Math.sqrt(Math.max(0, variance)) * random.nextGaussian();
        }
        return path;
    }
}
