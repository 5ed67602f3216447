package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class KnownNoiseLikelihoodTest {
    private static final Domain DOMAIN = new Domain(-1, 3);

    @Test
    void scoreAndDrawsAreThoseOfTheJointNormalDistribution() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random.doubles(9, -1, 2).toArray();
        double[] y = Variates.normals(9, random);
        double[] w = random.doubles(9, 0.5, 2).toArray();
        Knots knots = Knots.of(0.2, 0.3, 0.8, 0.9);
        KnownNoiseLikelihood likelihood =
                new KnownNoiseLikelihood(Observations.of(x, y).withWeights(w), DOMAIN, 0.3, 2);
        RealMatrix design = MatrixUtils.createRealMatrix(
                Arrays.stream(MatrixUtils.createRealIdentityMatrix(6).getData())
                        .map(unit -> Spline.of(DOMAIN, knots, unit).values(x))
                        .toArray(double[][]::new));
        RealMatrix signal = design.transposeMultiply(design).scalarMultiply(2);
        RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(w).map(weight -> 0.3 / weight).toArray());
        RealMatrix inverse = MatrixUtils.inverse(signal.add(noise));
        KnownNoiseLikelihood.State state = likelihood.score(knots);
        assertThat(2 * state.score())
                .isCloseTo(
                        Math.log(new LUDecomposition(inverse.multiply(noise)).getDeterminant())
                                + Moments.dot(
                                        y,
                                        MatrixUtils.inverse(noise)
                                                .subtract(inverse)
                                                .operate(y)),
                        within(1e-9));
        double mean = signal.multiply(inverse).operate(y)[0];
        Draws<Double> errors =
                MonteCarlo.repeat(50_000, () -> likelihood.draw(state, random).value(x[0]) - mean);
        MonteCarlo.assertMean("mean", errors.sample(error -> error), 0);
        MonteCarlo.assertMean(
                "variance",
                errors.sample(error -> error * error),
                signal.multiply(inverse).multiply(noise).getEntry(0, 0));
    }

    @Test
    void withoutPointsEveryKnotSetScoresAlike() {
        KnownNoiseLikelihood empty =
                new KnownNoiseLikelihood(Observations.of(new double[0], new double[0]), DOMAIN, 0.3, 2);
        assertThat(empty.score(Knots.evenlySpaced(7)).score()).isCloseTo(0, within(1e-12));
    }
}
