package org.barsplines.normal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/**
 * A Normal prior on how coefficients depart from a straight line, whose own level and slope have flat priors.
 *
 * <p>With P the precision of the departures and t the coefficients of the line x, integrating out the slope leaves
 * P − vv′, where v = Pt/√(t′Pt). A walk's P ignores the level already; otherwise that takes off a second such term. So
 * the posterior precision is a band H = B′WB + P less a matrix of rank one or two.
 */
final class LinePrior {
    /** The logarithm of the prior's determinant, in the directions in which it is proper. */
    final double logDeterminant;

    private final double[] slope;
    private final double @Nullable [] level;

    private LinePrior(double[] slope, double @Nullable [] level, double logDeterminant) {
        this.slope = slope;
        this.level = level;
        this.logDeterminant = logDeterminant;
    }

    /**
     * A random walk, whose steps have precision √(nh)/g, with h from B′WB, and a correlation from each to the next.
     * Adds P to a band, which may be that one.
     */
    static LinePrior walk(
            Knots knots, double[] gram, double[] band, int points, double logG, double inverseG, double correlation) {
        double[] slope = new double[knots.size() + 2];
        int steps = slope.length - 1;
        double left = 1 - correlation * correlation;
        double log = -(steps - 1) * (logG + (correlation == 0 ? 0 : Math.log(left)));
        double perLeft = 1 / left;
        double product = 1;
        double norm = 0;
        double previous = gram[0];
        double from = 0;
        double lastWeight = 0;
        double lastRise = 0;
        for (int i = 1; i <= steps; i++) {
            double next = gram[4 * i];
            double weight = Math.sqrt(2 * points * previous * next / (previous + next));
            previous = next;
            // The rise of the line x in this step.
            double rise = (i == steps ? 1 : (knots.edge(i - 1) + knots.edge(i) + knots.edge(i + 1)) * (1 / 3.0)) - from;
            from += rise;
            int neighbours = (i > 1 ? 1 : 0) + (i < steps ? 1 : 0);
            double own = weight * (1 + (neighbours - 1) * correlation * correlation) * perLeft;
            band[4 * i - 4] += inverseG * own;
            band[4 * i - 3] -= inverseG * own;
            band[4 * i] += inverseG * own;
            double pull = own * rise;
            if (correlation != 0 && i > 1) {
                double shared = -correlation * Math.sqrt(lastWeight * weight) * perLeft;
                band[4 * i - 7] += inverseG * shared;
                band[4 * i - 6] -= inverseG * shared;
                band[4 * i - 4] -= inverseG * shared * 2;
                band[4 * i - 3] += inverseG * shared;
                slope[i - 2] -= shared * rise;
                slope[i - 1] += shared * rise;
                pull += shared * lastRise;
                norm += shared * rise * lastRise;
            }
            slope[i - 1] -= pull;
            slope[i] = pull;
            norm += pull * rise;
            lastWeight = weight;
            lastRise = rise;
            product *= weight;
            if (product > 1e200 || product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        return new LinePrior(scaled(slope, Math.sqrt(inverseG / norm)), null, log + Math.log(product / norm));
    }

    /** Zellner's prior, whose precision is B′WB/g with the level and the slope set free; null if that is singular. */
    static @Nullable LinePrior zellner(Knots knots, double[] gram, double[] band, double logG, double inverseG) {
        BandedCholesky factor = BandedCholesky.of(gram);
        if (factor == null) {
            return null;
        }
        double[] line = SplineBasis.line(knots, 0, 1);
        double[] level = times(gram, SplineBasis.line(knots, 1, 0));
        double total = Arrays.stream(level).sum();
        // About this middle, the slope and the level are independent.
        double middle = Moments.dot(level, line) / total;
        Arrays.setAll(line, i -> line[i] - middle);
        double[] slope = times(gram, line);
        double norm = Moments.dot(slope, line);
        plus(band, inverseG, gram);
        return new LinePrior(
                scaled(slope, Math.sqrt(inverseG / norm)),
                scaled(level, Math.sqrt(inverseG / total)),
                factor.logDeterminant() - knots.size() * logG - Math.log(norm * total));
    }

    private static double[] times(double[] band, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            product[i] += band[4 * i] * vector[i];
            for (int d = 1; d < 4 && i + d < vector.length; d++) {
                product[i] += band[4 * i + d] * vector[i + d];
                product[i + d] += band[4 * i + d] * vector[i];
            }
        }
        return product;
    }

    /** The squared departure of coefficients from a line, in this prior's measure, given P alone as a band. */
    double squares(double[] precision, double[] coefficients) {
        return Math.max(
                0,
                Moments.dot(coefficients, times(precision, coefficients))
                        - Math.pow(Moments.dot(slope, coefficients), 2)
                        - (level == null ? 0 : Math.pow(Moments.dot(level, coefficients), 2)));
    }

    static double[] scaled(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor;
        }
        return vector;
    }

    /**
     * What the posterior precision A gives for a vector b.
     *
     * @param explained b′A⁻¹b
     * @param shrink |A|/|H|; not positive if rounding has made A singular
     */
    record Form(double explained, double shrink) {}

    Form form(Cholesky factor, double[] vector) {
        double[] forms = factor.inverseForms(vector, slope);
        double left = 1 - forms[2];
        double explained = forms[0] + forms[1] * forms[1] / left;
        if (level == null || !(left > 0)) {
            return new Form(explained, left);
        }
        double[] withLevel = factor.inverseForms(vector, level);
        double shared = factor.inverseForms(slope, level)[1];
        double cross = withLevel[1] + forms[1] * shared / left;
        double alsoLeft = 1 - withLevel[2] - shared * shared / left;
        return new Form(explained + cross * cross / alsoLeft, left * alsoLeft);
    }

    /** A⁻¹b. */
    double[] solve(Cholesky factor, double[] vector) {
        UnaryOperator<double[]> withoutSlope = less(factor::solve, slope);
        return (level == null ? withoutSlope : less(withoutSlope, level)).apply(vector);
    }

    /** Solves a system less vv′, by the formula of Sherman and Morrison. */
    private static UnaryOperator<double[]> less(UnaryOperator<double[]> solve, double[] v) {
        double[] direction = solve.apply(v);
        return vector -> {
            double[] solved = solve.apply(vector);
            return plus(solved, Moments.dot(v, solved) / (1 - Moments.dot(v, direction)), direction);
        };
    }

    /** A Normal vector with covariance A⁻¹. */
    double[] noise(Cholesky factor, RandomGenerator random) {
        double[] noise = factor.correlate(Variates.normals(slope.length, random));
        widen(noise, factor.solve(slope), slope, random);
        if (level != null) {
            widen(noise, less(factor::solve, slope).apply(level), level, random);
        }
        return noise;
    }

    private static void widen(double[] noise, double[] direction, double[] v, RandomGenerator random) {
        plus(noise, random.nextGaussian() / Math.sqrt(1 - Moments.dot(v, direction)), direction);
    }

    static double[] plus(double[] vector, double share, double[] direction) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] += share * direction[i];
        }
        return vector;
    }
}
