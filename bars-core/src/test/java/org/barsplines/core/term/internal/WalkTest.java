package org.barsplines.core.term.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every form of the walk against its precision, which dense algebra finds from the covariance of the steps. */
class WalkTest {
    private static final double G = 0.4;
    private static final double RESOLUTION = 0.02;

    private final SplittableRandom random = new SplittableRandom(1);

    private static Walk walk(Basis basis, Knots knots, double r, double slopePrecision) {
        return new Walk(basis, knots, Walk.precisions(basis, knots, G, RESOLUTION), -r, slopePrecision);
    }

    private static RealMatrix precision(Basis basis, Knots knots, double r, double slopePrecision) {
        double[] variances = StatedWalk.variances(knots, basis == Basis.PERIODIC, G, RESOLUTION);
        int steps = variances.length;
        int order = basis.dimension(knots);
        RealMatrix differences = MatrixUtils.createRealMatrix(steps, order);
        RealMatrix covariance = MatrixUtils.createRealMatrix(steps, steps);
        for (int i = 0; i < steps; i++) {
            differences.addToEntry(i, i, -1);
            differences.addToEntry(i, (i + 1) % order, 1);
            for (int j = 0; j < steps; j++) {
                covariance.setEntry(i, j, Math.pow(-r, Math.abs(i - j)) * Math.sqrt(variances[i] * variances[j]));
            }
        }
        if (Double.isFinite(slopePrecision)) {
            Spline line = StatedWalk.tilted(Spline.of(new Domain(0, 1), knots, new double[order]), 1);
            RealVector rises = new ArrayRealVector(differences.operate(line.coefficients()));
            covariance = covariance.add(rises.outerProduct(rises).scalarMultiply(1 / slopePrecision));
        }
        return differences.transposeMultiply(MatrixUtils.inverse(covariance).multiply(differences));
    }

    /** With the first coefficient held, the prior is proper. */
    private static double logDeterminant(RealMatrix precision) {
        int last = precision.getRowDimension() - 1;
        return last == 0 ? 0 : Math.log(new LUDecomposition(precision.getSubMatrix(1, last, 1, last)).getDeterminant());
    }

    @ParameterizedTest
    @CsvSource({
        "NATURAL,0,0,Infinity",
        "NATURAL,0,0.6,0.04",
        "NATURAL,1,0.6,Infinity",
        "NATURAL,2,0,0.04",
        "NATURAL,7,0.9,2",
        "PERIODIC,1,0,Infinity",
        "PERIODIC,2,0,Infinity",
        "PERIODIC,3,0,Infinity",
        "PERIODIC,9,0,Infinity"
    })
    void theBandProductSquaresAndDeterminantAreThoseOfThePrecision(Basis basis, int size, double r, double slope) {
        Knots knots = Knots.of(random.doubles(size).toArray());
        Walk walk = walk(basis, knots, r, slope);
        RealMatrix precision = precision(basis, knots, r, slope);
        assertActsAs(walk, precision, 1e-9);
        assertThat(walk.logDeterminant()).isCloseTo(logDeterminant(precision), within(1e-9));
    }

    /** A Normal slope of precision λ has the density √(λ/2π) at zero, and the flat one has 1/2π. */
    @Test
    void aFlatSlopeIsTheLimitOfAVagueOne() {
        Knots knots = Knots.of(random.doubles(5).toArray());
        Walk walk = walk(Basis.NATURAL, knots, 0.5, 0);
        RealMatrix vague = precision(Basis.NATURAL, knots, 0.5, 1e-7);
        assertActsAs(walk, vague, 1e-5);
        assertThat(walk.logDeterminant()).isCloseTo(logDeterminant(vague) - Math.log(2 * Math.PI * 1e-7), within(1e-5));
    }

    private void assertActsAs(Walk walk, RealMatrix precision, double tolerance) {
        int order = precision.getRowDimension();
        double[] coefficients = Variates.normals(order, random);
        double[] product = precision.operate(coefficients);
        BandMatrix band = new BandMatrix(order, walk.basis() == Basis.PERIODIC ? order : BandMatrix.CUBIC);
        walk.addTo(band);
        double[] byBand = band.times(coefficients);
        walk.freed().forEach(v -> Vectors.add(byBand, -Moments.dot(v, coefficients), v));
        assertThat(byBand).containsExactly(product, within(tolerance));
        assertThat(walk.times(coefficients)).containsExactly(product, within(tolerance));
        assertThat(walk.squares(coefficients)).isCloseTo(Moments.dot(coefficients, product), within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"NATURAL,0,Infinity", "NATURAL,0.7,0.5", "PERIODIC,0,Infinity"})
    void theNoiseHasThePrecisionAsItsCovariance(Basis basis, double r, double slope) {
        Knots knots = Knots.of(random.doubles(5).toArray());
        Walk walk = walk(basis, knots, r, slope);
        RealMatrix precision = precision(basis, knots, r, slope);
        Draws<double[]> draws = MonteCarlo.repeat(50_000, () -> walk.noise(random));
        for (int[] pair : new int[][] {{0, 0}, {0, 4}, {2, 2}, {2, 3}, {1, 3}, {1, 4}}) {
            MonteCarlo.assertMean(
                    Arrays.toString(pair),
                    draws.sample(noise -> noise[pair[0]] * noise[pair[1]]),
                    precision.getEntry(pair[0], pair[1]));
        }
    }
}
