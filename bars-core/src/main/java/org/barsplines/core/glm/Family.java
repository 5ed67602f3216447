package org.barsplines.core.glm;

/**
 * The likelihood of independent observations given the spline's value at each. It must be concave with a maximum,
 * and its third derivative no larger in size than its second, as for Poisson and binomial data under their usual links.
 */
@FunctionalInterface
public interface Family {
    /**
     * Evaluates observations {@code from} to {@code to} (exclusive), in the order of the design's positions. All
     * chains call this at once, each with arrays of its own.
     *
     * @param eta the spline's values
     * @param gradient receives the first derivative of each observation's log-likelihood
     * @param curvature receives minus the second derivative
     * @return the sum of their log-likelihoods, up to a constant
     */
    double evaluate(int from, int to, double[] eta, double[] gradient, double[] curvature);
}
