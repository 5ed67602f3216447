package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bands of every width, and their factors less some terms vv′, against dense algebra. */
class BandMatrixTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Its diagonal dominates, so it is positive definite. */
    private RealMatrix dense(int order, int width) {
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(order).scalarMultiply(2 * width);
        for (int i = 0; i < order; i++) {
            for (int j = i; j < Math.min(order, i + width); j++) {
                matrix.addToEntry(i, j, random.nextInt(4) == 0 ? 0 : random.nextDouble(-1, 1));
                matrix.setEntry(j, i, matrix.getEntry(i, j));
            }
        }
        return matrix;
    }

    private static BandMatrix band(RealMatrix dense, int width) {
        BandMatrix band = new BandMatrix(dense.getRowDimension(), width);
        for (int i = 0; i < band.order(); i++) {
            for (int j = Math.max(0, i - width + 1); j <= i; j++) {
                band.add(i, j, dense.getEntry(i, j));
            }
        }
        return band;
    }

    private static double[] variances(RealMatrix dense) {
        RealMatrix inverse = MatrixUtils.inverse(dense);
        return tabulate(dense.getRowDimension(), i -> inverse.getEntry(i, i));
    }

    @ParameterizedTest
    @CsvSource({"1,4", "2,4", "3,4", "15,4", "15,6", "9,9", "3,7"})
    void aSumOfBandsMultipliesAndFactorsAsTheDenseOne(int order, int width) {
        RealMatrix wide = dense(order, width);
        RealMatrix narrow = dense(order, 3);
        RealMatrix sum = wide.add(narrow.scalarMultiply(0.5));
        BandMatrix band = band(wide, width).plus(0.5, band(narrow, 3));
        double[] vector = Variates.normals(order, random);
        assertThat(band.times(vector)).containsExactly(sum.operate(vector), within(1e-12));
        assertFactors(band.factor(), sum);
        assertThat(band.factor().triangular().variances()).containsExactly(variances(sum), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"2,4", "12,4", "12,7"})
    void aDowndatedFactorIsThatOfTheDifference(int order, int width) {
        RealMatrix dense = dense(order, width);
        Cholesky factor = band(dense, width).factor();
        for (int terms = 1; terms <= 2; terms++) {
            RealVector v = new ArrayRealVector(Variates.normals(order, random));
            v = v.mapMultiply(
                    Math.sqrt(0.9 / v.dotProduct(MatrixUtils.inverse(dense).operate(v))));
            assertThat(factor.less(v.mapMultiply(1.06).toArray()))
                    .as("no longer positive definite")
                    .isNull();
            factor = factor.less(v.toArray());
            dense = dense.subtract(v.outerProduct(v));
            assertFactors(factor, dense);
            double largest = Vectors.largest(variances(dense));
            assertThat(factor.largestVariance()).isBetween(largest - 1e-12, (terms + 1) * largest);
        }
    }

    private void assertFactors(Cholesky factor, RealMatrix dense) {
        int order = dense.getRowDimension();
        RealMatrix inverse = MatrixUtils.inverse(dense);
        double[] b = Variates.normals(order, random);
        assertThat(factor.solve(b)).containsExactly(inverse.operate(b), within(1e-10));
        assertThat(factor.inverseForm(b)).isCloseTo(Moments.dot(b, inverse.operate(b)), within(1e-10));
        assertThat(factor.logDeterminant())
                .isCloseTo(Math.log(new LUDecomposition(dense).getDeterminant()), within(1e-10));
        RealMatrix root = MatrixUtils.createRealMatrix(
                Arrays.stream(MatrixUtils.createRealIdentityMatrix(order).getData())
                        .map(factor::correlate)
                        .toArray(double[][]::new));
        assertThat(root.transposeMultiply(root).subtract(inverse).getFrobeniusNorm())
                .isLessThan(1e-10);
        assertThat(factor.whiten(factor.correlate(b))).containsExactly(b, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5})
    void aSingularBandHasNoFactor(int width) {
        assertThat(band(MatrixUtils.createRealMatrix(new double[][] {{1, 2}, {2, 4}}), width)
                        .factor())
                .isNull();
    }
}
