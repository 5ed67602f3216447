package org.barsplines.core.glm;

import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.internal.SplineBasis;

/** The posterior of the coefficients given the knots, with its Normal approximation at the maximum. */
record Conditional(Irls.Maximum maximum, Predicate<double[]> admissible) {
    SplineBasis basis() {
        return maximum.last().basis;
    }

    double[] mode() {
        return maximum.last().coefficients.clone();
    }

    /** The coefficients that a standard Normal vector stands for. */
    double[] fromStandard(double[] z) {
        double[] coefficients = maximum.information().correlate(z);
        for (int i = 0; i < z.length; i++) {
            coefficients[i] += maximum.last().coefficients[i];
        }
        return coefficients;
    }

    /**
     * A draw whose departure from the mode is mixed with one that replicates give; and then the same without the
     * uncertainty of what the prior has smoothed away.
     */
    List<double[]> widened(double[] drawn, Replication replication, RandomGenerator random) {
        double[] ofData = maximum.information().solve(replication.gradientNoise(basis().knots(), random));
        double[] pull = new double[drawn.length];
        maximum.penalty().addNoise(pull, random);
        double[] ofPrior = maximum.information().solve(pull);
        double level = replication.levelNoise(random);
        double kept = Math.sqrt(1 - replication.weight());
        double resampled = Math.sqrt(replication.weight());
        double[] whole = mode();
        double[] comparable = mode();
        for (int i = 0; i < drawn.length; i++) {
            double departure = kept * (drawn[i] - whole[i] + level) + resampled * ofData[i];
            whole[i] += departure + resampled * ofPrior[i];
            comparable[i] += replication.comparableScale() * departure;
        }
        return List.of(whole, comparable);
    }

    /** The log density relative to the maximum. */
    double logRatio(double[] coefficients) {
        double ratio = logLikelihood(basis().cubics(coefficients), 0, basis().intervals())
                - maximum.penalty().value(coefficients)
                - maximum.height();
        return ratio > Double.NEGATIVE_INFINITY && admissible.test(coefficients) ? ratio : Double.NEGATIVE_INFINITY;
    }

    double logLikelihood(double[] cubics, int firstInterval, int endInterval) {
        double sum = 0;
        for (int j = firstInterval; j < endInterval; j++) {
            sum += maximum.last().stretches[j].logLikelihood(cubics, 4 * j);
        }
        return sum;
    }
}
