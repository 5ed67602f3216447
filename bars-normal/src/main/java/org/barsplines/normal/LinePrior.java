package org.barsplines.normal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Knots;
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

    /** A random walk, whose steps have precision √(nh)/g, with h from B′WB. Adds P to a band, which may be that one. */
    static LinePrior walk(Knots knots, double[] gram, double[] band, int points, double logG, double inverseG) {
        double[] slope = new double[knots.size() + 2];
        int steps = slope.length - 1;
        double log = -(steps - 1) * logG;
        double product = 1;
        double norm = 0;
        double previous = gram[0];
        double from = 0;
        for (int i = 1; i <= steps; i++) {
            double next = gram[4 * i];
            double weight = Math.sqrt(2 * points * previous * next / (previous + next));
            previous = next;
            band[4 * i - 4] += inverseG * weight;
            band[4 * i - 3] -= inverseG * weight;
            band[4 * i] += inverseG * weight;
            double to = i == steps ? 1 : (knots.edge(i - 1) + knots.edge(i) + knots.edge(i + 1)) * (1 / 3.0);
            slope[i - 1] -= weight * (to - from);
            slope[i] = weight * (to - from);
            norm += slope[i] * (to - from);
            from = to;
            product *= weight;
            if (product > 1e200 || product < 1e-200) {
                log += Math.log(product);
                product = 1;
            }
        }
        return new LinePrior(scaled(slope, Math.sqrt(inverseG / norm)), null, log + Math.log(product / norm));
    }

    /** Independent departures, each with precision 2√(nh)/g, so that their differences vary as a walk's steps do. */
    static LinePrior scatter(Knots knots, double[] gram, double[] band, int points, double logG, double inverseG) {
        double[] slope = SplineBasis.line(knots, 0, 1);
        double[] weights = new double[slope.length];
        double log = -(slope.length - 2) * logG;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = 2 * Math.sqrt(points * gram[4 * i]);
            band[4 * i] += inverseG * weights[i];
        }
        return aboutLine(
                slope,
                weights,
                centred -> {
                    Arrays.setAll(centred, i -> weights[i] * centred[i]);
                    return centred;
                },
                inverseG,
                log + LogSums.logProduct(weights));
    }

    /** Zellner's prior, whose precision is B′WB/g; null if that is singular. */
    static @Nullable LinePrior zellner(Knots knots, double[] gram, double[] band, double logG, double inverseG) {
        BandedCholesky factor = BandedCholesky.of(gram);
        if (factor == null) {
            return null;
        }
        LinePrior prior = aboutLine(
                SplineBasis.line(knots, 0, 1),
                times(gram, SplineBasis.line(knots, 1, 0)),
                centred -> times(gram, centred),
                inverseG,
                factor.logDeterminant() - knots.size() * logG);
        plus(band, inverseG, gram);
        return prior;
    }

    /**
     * The prior of precision M/g with the level and the slope set free, given the line x, M1, and the product with M.
     */
    private static LinePrior aboutLine(
            double[] line, double[] level, UnaryOperator<double[]> times, double inverseG, double logDeterminant) {
        double total = 0;
        for (double weight : level) {
            total += weight;
        }
        // About this middle, the slope and the level are independent.
        double middle = Moments.dot(level, line) / total;
        Arrays.setAll(line, i -> line[i] - middle);
        double[] slope = times.apply(line.clone());
        double norm = Moments.dot(slope, line);
        return new LinePrior(
                scaled(slope, Math.sqrt(inverseG / norm)),
                scaled(level, Math.sqrt(inverseG / total)),
                logDeterminant - Math.log(norm * total));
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
