package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The default prior against dense algebra on its definition, with g and the knots integrated numerically. */
class RandomWalkTest {
    /** Stands for a flat prior. */
    private static final double VAGUE = 1e8;

    private static final int SIZE = 14;

    private final double[] x = Fixtures.tabulate(SIZE, i -> i / (SIZE - 1.0));
    private final double[] z = Fixtures.tabulate(SIZE, i -> Math.cos(7 * i) + x[i]);
    private final double[] w = Fixtures.tabulate(SIZE, i -> i % 2 == 0 ? 0.5 : 1.5);
    private final double[] y =
            Fixtures.tabulate(SIZE, i -> 3 * x[i] + 2 * Math.sin(5 * x[i]) + z[i] + 0.2 * Math.sin(i * i));

    /** The density of y and ln g, then that times the means of σ², of f(0) and of f(0)². */
    private double[] integrand(Knots knots, double g) {
        return integrand(y, knots, g);
    }

    private double[] integrand(double[] y, Knots knots, double g) {
        double[] sums = new double[4];
        add(sums, integrand(y, knots, g, 0), 0.8);
        // Gauss and Hermite's rule, for the logit of the alternation.
        double[][] rule = {
            {0, 0.533333}, {1.355626, 0.222076}, {-1.355626, 0.222076}, {2.856970, 0.011257}, {-2.856970, 0.011257}
        };
        for (double[] node : rule) {
            add(sums, integrand(y, knots, g, 0.97 / (1 + Math.exp(-1 - 2 * node[0]))), 0.2 * node[1]);
        }
        return sums;
    }

    private double[] integrand(double[] y, Knots knots, double g, double r) {
        RealMatrix weights = MatrixUtils.createRealDiagonalMatrix(w);
        RealMatrix design = StatedWalk.design(knots, x, z, g, r);
        double[] prior = Fixtures.tabulate(design.getColumnDimension(), j -> j < 3 ? 1 / VAGUE : 1);
        LUDecomposition posterior = new LUDecomposition(
                design.transposeMultiply(weights.multiply(design)).add(MatrixUtils.createRealDiagonalMatrix(prior)), 0);
        RealVector projection = new ArrayRealVector(design.preMultiply(weights.operate(y)));
        RealVector mean = posterior.getSolver().solve(projection);
        double misfit = Moments.dot(y, weights.operate(y)) - projection.dotProduct(mean);
        double density = Math.sqrt(Arrays.stream(prior).reduce(1, (a, b) -> a * b) / posterior.getDeterminant())
                * Math.pow(misfit, -(SIZE - 3) / 2.0)
                * StatedWalk.densityOfLogG(g, SIZE);
        double variance = misfit / (SIZE - 5);
        RealVector atZero = design.getRowVector(0);
        atZero.setEntry(2, 0);
        double level = atZero.dotProduct(mean);
        double square = level * level
                + variance * atZero.dotProduct(posterior.getSolver().solve(atZero));
        return new double[] {density, density * variance, density * level, density * square};
    }

    @Test
    void theChainAgreesWithIntegration() {
        int cells = 36;
        double[] sums = new double[4];
        double straight = 0;
        for (double logG = -6; logG < 24; logG += 1) {
            double g = Math.exp(logG);
            for (int a = 0; a < cells; a++) {
                for (int b = 0; b <= a; b++) {
                    // On the diagonal a cell stands for one knot, and also for half a cell of two.
                    Knots two =
                            Knots.of((a + (a == b ? 2 / 3.0 : 0.5)) / cells, (b + (a == b ? 1 / 3.0 : 0.5)) / cells);
                    add(sums, integrand(two, g), (a == b ? 1.0 : 2.0) / cells / cells);
                }
                double[] one = integrand(Knots.of((a + 0.5) / cells), g);
                add(sums, one, 1.0 / cells);
                straight += one[0] / cells;
            }
        }
        for (KnotMoves moves : List.of(KnotMoves.multiScale(), KnotMoves.published())) {
            NormalFit fit = NormalBars.builder()
                    .noise(Noise.plain())
                    .knots(SizePrior.uniform(1, 2))
                    .moves(moves)
                    .iterations(300_000)
                    .thin(30)
                    .build()
                    .fit(Observations.of(x, y).withWeights(w).withCovariate("z", z));
            MonteCarlo.assertShare(
                    "P(k = 1)", fit.draws(), draw -> draw.spline().knots().size() == 1, straight / sums[0]);
            MonteCarlo.assertMean(
                    "σ²",
                    fit.draws().sample(draw -> Math.pow(draw.coefficients().parameter(0), 2)),
                    sums[1] / sums[0]);
            MonteCarlo.assertMean("f(0)", fit.curve().at(0), sums[2] / sums[0]);
            MonteCarlo.assertMean(
                    "f(0)²", fit.draws().sample(draw -> Math.pow(draw.spline().value(0), 2)), sums[3] / sums[0]);
        }
        assertThat(straight / sums[0]).as("both sizes are tested").isBetween(0.02, 0.98);
    }

    /** Where the signal is about as large as the noise, how much is shrunk shows where the prior on g turns. */
    @Test
    void aWeakSignalIsShrunkAsThePriorOnGSays() {
        double[] weak = Fixtures.tabulate(SIZE, i -> 1.5 * Math.cos(6 * x[i]) + Math.sin(i * i));
        Knots knots = Knots.evenlySpaced(5);
        double[] sums = new double[4];
        for (double logG = -6; logG < 24; logG += 0.25) {
            add(sums, integrand(weak, knots, Math.exp(logG)), 1);
        }

        CurveModel<Scored<Knots>> model = NormalBars.builder()
                .noise(Noise.plain())
                .build()
                .model(Observations.of(x, weak).withWeights(w).withCovariate("z", z));
        Draws<SplineDraw> draws = new Sweeps(1000, 100_000, 50).at(model, knots, new SplittableRandom(1));
        MonteCarlo.assertMean("σ²", draws.sample(draw -> Math.pow(draw.parameter(0), 2)), sums[1] / sums[0]);
        MonteCarlo.assertMean("f(0)", draws.sample(draw -> draw.spline().value(0)), sums[2] / sums[0]);
        MonteCarlo.assertMean(
                "f(0)²", draws.sample(draw -> Math.pow(draw.spline().value(0), 2)), sums[3] / sums[0]);
    }

    private static void add(double[] sums, double[] terms, double weight) {
        Arrays.setAll(sums, i -> sums[i] + weight * terms[i]);
    }
}
