package org.barsplines.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.DesignMatrix;
import org.barsplines.core.spline.internal.Equations;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.core.spline.internal.SplineBasis;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The basis on a circle, against the recursion of Cox and de Boor on its unrolled knots. */
class PeriodicSplineTest {
    private static final Domain CIRCLE = new Domain(-3, 9);

    private final SplittableRandom random = new SplittableRandom(1);

    private static double knot(Knots knots, int index) {
        return knots.get(Math.floorMod(index, knots.size())) + Math.floorDiv(index, knots.size());
    }

    private static double bSpline(Knots knots, int first, int degree, double u) {
        double left = knot(knots, first);
        double right = knot(knots, first + degree + 1);
        if (degree == 0) {
            return u >= left && u < right ? 1 : 0;
        }
        return (u - left) / (knot(knots, first + degree) - left) * bSpline(knots, first, degree - 1, u)
                + (right - u) / (right - knot(knots, first + 1)) * bSpline(knots, first + 1, degree - 1, u);
    }

    /** With few knots a function goes round several times, and its turns add up. */
    private static RealMatrix basis(Knots knots, double[] u) {
        RealMatrix basis = MatrixUtils.createRealMatrix(u.length, knots.size());
        for (int i = 0; i < u.length; i++) {
            for (int function = 0; function < knots.size() + 4; function++) {
                basis.addToEntry(i, function % knots.size(), bSpline(knots, function - 4, 3, u[i]));
            }
        }
        return basis;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 11})
    void valuesAreThoseOfTheRecursionInEveryPeriod(int size) {
        Knots knots = Knots.of(random.doubles(size).toArray());
        double[] coefficients = Variates.normals(size, random);
        double[] u = random.doubles(60).toArray();
        double[] x = tabulate(60, i -> CIRCLE.fromUnit(u[i] + i % 5 - 2));
        double[] expected = basis(knots, u).operate(coefficients);
        Spline spline = Spline.periodic(CIRCLE, knots, coefficients);
        assertThat(spline.values(x)).containsExactly(expected, within(1e-10));
        assertThat(Arrays.stream(x).map(spline::value).toArray()).containsExactly(expected, within(1e-10));
        assertThat(spline.slopes(x))
                .containsExactly(
                        tabulate(60, i -> (spline.value(x[i] + 1e-5) - spline.value(x[i] - 1e-5)) / 2e-5),
                        within(1e-6));
        assertThat(spline.with(Vectors.filled(size, 1)).values(x))
                .as("the functions add up to 1")
                .containsExactly(Vectors.filled(60, 1), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8})
    void theSeamIsNoKnot(int size) {
        Knots knots = Knots.of(random.doubles(size).toArray());
        double[] cubics =
                Spline.periodic(CIRCLE, knots, Variates.normals(size, random)).cubics();
        PolynomialFunction first = new PolynomialFunction(Arrays.copyOf(cubics, 4));
        PolynomialFunction last = new PolynomialFunction(Arrays.copyOfRange(cubics, 4 * size, 4 * size + 4));
        for (int derivative = 0; derivative <= 3; derivative++) {
            assertThat(first.value(-knots.get(0) / 2))
                    .isCloseTo(last.value((1 - knots.get(size - 1)) / 2), within(1e-8));
            first = first.polynomialDerivative();
            last = last.polynomialDerivative();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 9})
    void theEquationsAndTheDesignMatrixAreTheDenseOnes(int size) {
        double[] u = random.doubles(200).sorted().toArray();
        double[] weights = random.doubles(200, 0.1, 5).toArray();
        double[] y = Variates.normals(200, random);
        double[] coefficients = Variates.normals(size, random);
        MomentTree tree = new MomentTree(u, weights, y);
        Knots before = Knots.of(random.doubles(size + 1).toArray());
        Knots knots = before.without(size / 3);
        Equations equations = new NormalEquations(
                tree, Basis.PERIODIC, knots, new NormalEquations(tree, Basis.PERIODIC, before, null));
        RealMatrix basis = basis(knots, u);
        RealMatrix weighted = basis.transposeMultiply(MatrixUtils.createRealDiagonalMatrix(weights));
        assertThat(equations.projection(0)).containsExactly(weighted.operate(y), within(1e-9));
        assertThat(equations.gram().times(coefficients))
                .containsExactly(weighted.multiply(basis).operate(coefficients), within(1e-9));
        DesignMatrix matrix = new DesignMatrix(
                new SplineBasis(Basis.PERIODIC, knots, null),
                u,
                IntStream.range(0, 200).toArray());
        assertThat(matrix.times(coefficients)).containsExactly(basis.operate(coefficients), within(1e-10));
        assertThat(matrix.project(y)).containsExactly(basis.preMultiply(y), within(1e-10));
    }
}
