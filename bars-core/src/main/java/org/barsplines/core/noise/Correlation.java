package org.barsplines.core.noise;

/**
 * Noise that is correlated along x, given by the filter that makes it independent. The sampler does the rest: it learns
 * the parameters, weighs this kind against the others, and combines it with weights, ties and them. Several threads
 * call an instance at once.
 */
public interface Correlation extends NoiseKind {
    /** The number of parameters. A priori they are independent and standard Normal; transform them to taste. */
    int dimension(Gaps gaps);

    /** The figure that {@link #strengthName} names. */
    double strength(double[] parameters);

    /**
     * The logarithm of a bounded factor on the prior odds of this kind with these parameters, where the data may choose
     * it. It does not apply if the kind is imposed.
     */
    default double logFavour(double[] parameters) {
        return 0;
    }

    /** The filter for these parameters, over the distinct x. */
    Filter filter(double[] parameters, Gaps gaps);
}
