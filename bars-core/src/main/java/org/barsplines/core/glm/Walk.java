package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.spline.Knots;

/** The penalty of {@link GlmPrior#RANDOM_WALK} on one knot set, for one g. */
final class Walk implements Penalty {
    /** Steps stiffen where a basis function spans fewer points than this, since the data cannot see what it does. */
    private static final double FEWEST_POINTS = 5;

    /** The precision of the step from each coefficient to the next. */
    private final double[] precisions;

    private final double logDeterminant;

    /**
     * The walk on these knots.
     *
     * @param resolution the share of the domain that one point stands for
     */
    Walk(Knots knots, double g, double resolution) {
        precisions = new double[knots.size() + 1];
        double log = 0;
        double product = 1;
        double before = span(knots, 0) + resolution;
        for (int i = 0; i < precisions.length; i++) {
            double after = span(knots, i + 1) + resolution;
            double mean = 2 * before * after / (before + after);
            double crowding = FEWEST_POINTS * resolution / mean;
            crowding *= crowding;
            precisions[i] = Math.sqrt(mean) * (1 + crowding * crowding) / g;
            before = after;
            product *= precisions[i];
            if (product > 1e200 || product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        logDeterminant = log + Math.log(product);
    }

    /** The share of the domain on which a basis function is not zero. */
    static double span(Knots knots, int function) {
        return knots.edge(function + 2) - knots.edge(function - 2);
    }

    @Override
    public double value(double[] coefficients) {
        double sum = 0;
        for (int i = 0; i < precisions.length; i++) {
            double step = coefficients[i + 1] - coefficients[i];
            sum += precisions[i] * step * step;
        }
        return sum / 2;
    }

    @Override
    public void addPrecision(double[] band) {
        for (int i = 0; i < precisions.length; i++) {
            band[4 * i] += precisions[i];
            band[4 * i + 1] -= precisions[i];
            band[4 * i + 4] += precisions[i];
        }
    }

    @Override
    public void addGradient(double[] coefficients, double[] gradient) {
        for (int i = 0; i < precisions.length; i++) {
            double pull = precisions[i] * (coefficients[i + 1] - coefficients[i]);
            gradient[i] += pull;
            gradient[i + 1] -= pull;
        }
    }

    @Override
    public void addNoise(double[] vector, RandomGenerator random) {
        for (int i = 0; i < precisions.length; i++) {
            double pull = Math.sqrt(precisions[i]) * random.nextGaussian();
            vector[i] += pull;
            vector[i + 1] -= pull;
        }
    }

    @Override
    public double slope(double[] coefficients, double[] direction, int first, int last) {
        double sum = 0;
        for (int i = Math.max(0, first - 1); i < Math.min(precisions.length, last + 1); i++) {
            sum -= precisions[i] * (coefficients[i + 1] - coefficients[i]) * (direction[i + 1] - direction[i]);
        }
        return sum;
    }

    /** The level and the steps map to the coefficients with Jacobian 1, and the terms in 2π are the same for any k. */
    @Override
    public double volume(BandedCholesky information) {
        return (logDeterminant - information.logDeterminant()) / 2;
    }

    /**
     * A change δ in the spline scales the weights by exp δ at most, which moves the volume by |δ|/2. This is twice
     * that.
     */
    @Override
    public double volumeSlack(double movement) {
        return movement;
    }
}
