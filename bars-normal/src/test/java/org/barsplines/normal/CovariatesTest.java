package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CovariatesTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] t = tabulate(140, i -> i);
    private final double[] sine = tabulate(140, i -> Math.sin(i * Math.PI / 10));
    private final double[] cosine = tabulate(140, i -> 5 + Math.cos(i * Math.PI / 10));
    private final double[] drift = tabulate(140, i -> 6 * Math.tanh((i - 90) / 8.0) + i / 30.0);
    private final double[] y = tabulate(140, i -> drift[i] + 2 * sine[i] - cosine[i] + 0.5 * random.nextGaussian());
    private final Observations data =
            Observations.of(t, y).withCovariate("sin", sine).withCovariate("cos", cosine);

    @Test
    void aSinusoidOnADriftIsRecovered() {
        NormalFit fit = NormalBars.builder().iterations(20_000).build().fit(data);
        assertThat(fit.coefficient("sin").interval(0.999).contains(2)).isTrue();
        assertThat(fit.coefficient("cos").interval(0.999).contains(-1)).isTrue();
        assertThat(fit.coefficient("sin").standardDeviation()).isLessThan(0.1);
        assertThat(fit.curve().at(50).interval(0.999).contains(drift[50])).isTrue();
    }

    @Test
    void scoreAndDrawsAgreeWithDenseLeastSquares() {
        double[] w = tabulate(140, i -> 1 + i % 4);
        Knots knots = Knots.of(0.5, 0.6, 0.7);
        CurveModel<Scored<Knots>> model = NormalBars.builder()
                .coefficientPrior(CoefficientPrior.BIC)
                .build()
                .model(data.withWeights(w));
        RealMatrix design = MatrixUtils.createRealMatrix(Stream.concat(
                        Arrays.stream(MatrixUtils.createRealIdentityMatrix(5).getData())
                                .map(unit -> Spline.of(new Domain(0, 139), knots, unit)
                                        .values(t)),
                        Stream.of(sine, cosine))
                .toArray(double[][]::new));
        RealMatrix weighted = design.multiply(MatrixUtils.createRealDiagonalMatrix(w));
        RealMatrix inverse = MatrixUtils.inverse(weighted.multiplyTransposed(design));
        double[] best = inverse.operate(weighted.operate(y));
        double[] fitted = design.preMultiply(best);
        double level = Moments.dot(w, y) / Arrays.stream(w).sum();
        double squares = Moments.dot(w, tabulate(140, i -> Math.pow(y[i] - fitted[i], 2)));
        Scored<Knots> state = model.newLikelihood().score(knots);
        assertThat(state.score())
                .isCloseTo(
                        -70 * Math.log(squares / Moments.dot(w, tabulate(140, i -> Math.pow(y[i] - level, 2))))
                                - 3 * Math.log(140),
                        within(1e-8));
        assertThat(model.bestSpline(state).coefficients()).containsExactly(Arrays.copyOf(best, 5), within(1e-9));
        Draws<double[]> errors = MonteCarlo.repeat(
                        40_000, () -> model.newLikelihood().draw(state, random))
                .map(draw -> new double[] {draw.spline().coefficients()[1] - best[1], draw.parameter(2) - best[6]});
        MonteCarlo.assertMean("mean", errors.sample(error -> error[1]), 0);
        MonteCarlo.assertMean(
                "variance", errors.sample(error -> error[1] * error[1]), squares / 137 * inverse.getEntry(6, 6));
        MonteCarlo.assertMean(
                "covariance", errors.sample(error -> error[0] * error[1]), squares / 137 * inverse.getEntry(1, 6));
    }

    @Test
    void aCovariateThatAddsNothingIsNamed() {
        for (double[] redundant : List.of(new double[140], t, tabulate(140, i -> sine[i] - 3 * cosine[i]))) {
            assertThatThrownBy(() -> NormalBars.builder().build().fit(data.withCovariate("extra", redundant)))
                    .hasMessageContaining("covariate 'extra'");
        }
    }
}
