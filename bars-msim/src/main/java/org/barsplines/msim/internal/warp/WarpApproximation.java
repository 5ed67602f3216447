package org.barsplines.msim.internal.warp;

import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;

/**
 * A Normal approximation to the posterior of a curve's warp (ln c, m) under one shape. As a proposal it has the heavier
 * tails of a Student-t distribution.
 */
public record WarpApproximation(double logC, double m, double varLogC, double covariance, double varM) {
    private static final double DEGREES = 6;

    /** The change in ln c for a standard coordinate. */
    public double stepLogC(double first) {
        return Math.sqrt(varLogC) * first;
    }

    /** The change in m for standard coordinates. */
    public double stepM(double first, double second) {
        return covariance / Math.sqrt(varLogC) * first + Math.sqrt(conditionalVarM()) * second;
    }

    private double conditionalVarM() {
        return Math.max(varM - covariance * covariance / varLogC, 1e-6 * varM);
    }

    /** The log of the area of one standard deviation each way. */
    public double logArea() {
        return Math.log(varLogC * conditionalVarM()) / 2;
    }

    /** A draw of {ln c, m} from the Student-t distribution of this shape. */
    public double[] draw(RandomGenerator random) {
        double spread = Math.sqrt(DEGREES / 2 / Variates.gamma(DEGREES / 2, random));
        double first = spread * random.nextGaussian();
        return new double[] {logC + stepLogC(first), m + stepM(first, spread * random.nextGaussian())};
    }

    /** The log density of {@link #draw}, up to a constant that all approximations share. */
    public double logDensity(double atLogC, double atM) {
        double first = atLogC - logC;
        double second = atM - m - covariance / varLogC * first;
        double distance = first * first / varLogC + second * second / conditionalVarM();
        return -logArea() - (DEGREES + 2) / 2 * Math.log1p(distance / DEGREES);
    }

    /** Moves towards a new point at a learning rate. */
    public WarpApproximation learn(double atLogC, double atM, double rate) {
        double first = atLogC - logC;
        double second = atM - m;
        return new WarpApproximation(
                logC + rate * first,
                m + rate * second,
                (1 - rate) * (varLogC + rate * first * first),
                (1 - rate) * (covariance + rate * first * second),
                (1 - rate) * (varM + rate * second * second));
    }
}
