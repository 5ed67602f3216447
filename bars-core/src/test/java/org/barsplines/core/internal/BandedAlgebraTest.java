package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.core.term.internal.Support;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandedAlgebraTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 9})
    void agreesWithDenseAlgebraAfterAMove(int size) {
        double[] x = random.doubles(777).sorted().toArray();
        double[] weights = random.doubles(777, 0.1, 5).toArray();
        double[] y = Variates.normals(777, random);
        MomentTree tree = new MomentTree(x, weights, y);
        Knots before = Knots.evenlySpaced(size + 1);
        Knots knots = before.without(size / 3);
        NormalEquations equations =
                new NormalEquations(tree, Basis.NATURAL, knots, new NormalEquations(tree, Basis.NATURAL, before, null));

        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size + 2);
        RealMatrix design = MatrixUtils.createRealMatrix(IntStream.range(0, size + 2)
                .mapToObj(j ->
                        Spline.of(new Domain(0, 1), knots, identity.getRow(j)).values(x))
                .toArray(double[][]::new));
        RealMatrix weighted = design.multiply(MatrixUtils.createRealDiagonalMatrix(weights));
        RealMatrix gram = weighted.multiplyTransposed(design);
        RealMatrix inverse = MatrixUtils.inverse(gram);
        double[] projection = weighted.operate(y);
        Cholesky factor = equations.gram().factor();

        assertThat(equations.projection(0)).containsExactly(projection, within(1e-10));
        assertThat(factor.solve(projection)).containsExactly(inverse.operate(projection), within(1e-10));
        assertThat(factor.inverseForm(projection))
                .isCloseTo(Moments.dot(projection, inverse.operate(projection)), within(1e-10));
        assertThat(factor.logDeterminant())
                .isCloseTo(Math.log(new LUDecomposition(gram).getDeterminant()), within(1e-10));
        assertThat(factor.largestVariance())
                .isCloseTo(
                        IntStream.range(0, size + 2)
                                .mapToDouble(j -> inverse.getEntry(j, j))
                                .max()
                                .orElseThrow(),
                        within(1e-12));
        RealMatrix root = MatrixUtils.createRealMatrix(
                Arrays.stream(identity.getData()).map(factor::correlate).toArray(double[][]::new));
        assertThat(root.transposeMultiply(root).subtract(inverse).getFrobeniusNorm())
                .isLessThan(1e-12);
        assertThat(factor.whiten(factor.correlate(projection))).containsExactly(projection, within(1e-10));
    }

    @Test
    void momentsOfAShortRangeKeepTheirDigits() {
        double[] x = random.doubles(300_001).sorted().toArray();
        MomentTree tree = new MomentTree(x, null);
        for (int length : new int[] {1, 15, 40, 1000, 1100, 2500, 70_000, 300_001}) {
            int from = random.nextInt(x.length - length + 1);
            double centre = x[from + length / 2] + 1e-7;
            double direct = IntStream.range(from, from + length)
                    .mapToDouble(i -> Math.pow(x[i] - centre, 6))
                    .sum();
            assertThat(tree.over(from, from + length, centre)[6]).isCloseTo(direct, withinPercentage(1e-9));
        }
    }

    @Test
    void theGuardRefusesKnotsWithoutData() {
        double[] x = new Domain(0, 1).grid(21);
        Support guard = Support.of(Design.of(x, null), 10);
        assertThat(guard.after(Knots.of(0.51, 0.52, 0.53, 0.54))).isNotNull();
        assertThat(guard.after(Knots.of(0.499, 0.51, 0.52, 0.53, 0.54))).isNull();
        assertThat(guard.after(Knots.of(0.501, 0.51, 0.52, 0.53, 0.54))).isNull();
    }
}
