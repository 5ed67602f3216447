package org.barsplines.core.glm;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;

/** A prior's part in what IRLS maximises on one knot set, ℓ(β) − ½β′Pβ, and in the score of that maximum. */
interface Penalty {
    /** A flat prior: the score is the maximised log-likelihood. */
    Penalty NONE = new Penalty() {
        @Override
        public double value(double[] coefficients) {
            return 0;
        }

        @Override
        public void addPrecision(double[] band) {}

        @Override
        public void addGradient(double[] coefficients, double[] gradient) {}

        @Override
        public double slope(double[] coefficients, double[] direction, int first, int last) {
            return 0;
        }

        @Override
        public double volume(BandedCholesky information) {
            return 0;
        }

        @Override
        public double volumeSlack(double movement) {
            return 0;
        }
    };

    /** ½β′Pβ. */
    double value(double[] coefficients);

    /** Adds P to a band. */
    void addPrecision(double[] band);

    /** Adds −Pβ to the likelihood's gradient. */
    void addGradient(double[] coefficients, double[] gradient);

    /** Adds a Normal vector of covariance P. */
    default void addNoise(double[] vector, RandomGenerator random) {}

    /** −d′Pβ, for a direction d that is zero but from one index to another. */
    double slope(double[] coefficients, double[] direction, int first, int last);

    /** The logarithm of the share of the prior's volume that the posterior fills, given B′WB + P. */
    double volume(BandedCholesky information);

    /** How much {@link #volume} may yet change, given the sum of the sizes of the changes in a Newton step. */
    double volumeSlack(double movement);
}
