package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Normal BARS against answers obtained in other ways. */
class NormalReferenceTest {
    private final Map<String, double[]> small = Fixtures.columns(Fixtures.resource("exact-normal.csv"));

    @Test
    void fixedKnotFitsAgreeWithR() {
        Map<String, double[]> data = Fixtures.data("motorcycle.csv");
        double[] y = data.get("accel");
        CurveModel<Scored<Knots>> model = NormalBars.builder()
                .coefficientPrior(CoefficientPrior.BIC)
                .build()
                .model(Observations.of(data.get("times"), y));
        for (JsonNode expected : Fixtures.fixedKnotFits("motorcycle.csv")) {
            Scored<Knots> state = model.newLikelihood()
                    .score(Fixtures.knots(expected, model.design().splineDomain()));
            // BIC is −(n/2) ln u − (q/2) ln n, where u is the share of the variation that is left.
            double unexplained =
                    Math.exp(-(2 * state.score() + (state.structure().size() + 1) * Math.log(y.length)) / y.length);
            assertThat(unexplained * Moments.variance(y) * (y.length - 1))
                    .isCloseTo(expected.get("residualSumOfSquares").asDouble(), withinPercentage(1e-6));
            double[] curve = model.bestSpline(state).values(Fixtures.doubles(expected.get("at")));
            for (int i = 0; i < curve.length; i++) {
                assertThat(curve[i]).isCloseTo(expected.get("curve").get(i).asDouble(), withinPercentage(1e-6));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(value = CoefficientPrior.class, names = "RANDOM_WALK", mode = EnumSource.Mode.EXCLUDE)
    @Tag("long")
    void knotCountAgreesWithIntegrationUnderBothProposals(CoefficientPrior prior) {
        assertKnotCountAgrees(prior, List.of(KnotMoves.multiScale(), KnotMoves.published()));
    }

    @Test
    void knotCountAgreesWithIntegrationAsInThePapers() {
        assertKnotCountAgrees(CoefficientPrior.BIC, List.of(KnotMoves.published()));
    }

    private void assertKnotCountAgrees(CoefficientPrior prior, List<KnotMoves> proposals) {
        JsonNode expected = Fixtures.json("exact-normal.json")
                .get(prior.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        for (KnotMoves moves : proposals) {
            NormalFit fit = NormalBars.builder()
                    .knots(SizePrior.uniform(1, 3))
                    .coefficientPrior(prior)
                    .moves(moves)
                    .iterations(500_000)
                    .thin(40)
                    .build()
                    .fit(Observations.of(small.get("x"), small.get("y")));
            assertThat(fit.knotCount().frequencies().values().stream()
                            .mapToDouble(p -> p)
                            .toArray())
                    .containsExactly(Fixtures.doubles(expected.get("knotCount")), within(0.015));
            if (prior == CoefficientPrior.BIC) {
                double[] curve = Fixtures.doubles(expected.get("averagedMaximumLikelihoodCurve"));
                for (int i = 0; i < curve.length; i += 8) {
                    MonteCarlo.assertMean("curve", fit.curve().at(small.get("x")[i]), curve[i]);
                }
            }
        }
    }

    /** Integrates over g numerically, from the prior's definition, where the sampler uses closed forms. */
    @ParameterizedTest
    @EnumSource(value = CoefficientPrior.class, names = "RANDOM_WALK", mode = EnumSource.Mode.EXCLUDE)
    void drawsGivenTheKnotsHaveTheirExactMoments(CoefficientPrior prior) {
        int n = 12;
        double[] x = Arrays.copyOf(small.get("x"), n);
        double[] y = Arrays.copyOf(small.get("y"), n);
        double[] w = Fixtures.tabulate(n, i -> 1 + i % 3);
        Knots knots = Knots.of(0.4);
        CurveModel<Scored<Knots>> model = NormalBars.builder()
                .coefficientPrior(prior)
                .build()
                .model(Observations.of(x, y).withWeights(w));
        RealMatrix design = MatrixUtils.createRealMatrix(
                Arrays.stream(MatrixUtils.createRealIdentityMatrix(3).getData())
                        .map(unit -> Spline.of(model.design().splineDomain(), knots, unit)
                                .values(x))
                        .toArray(double[][]::new));
        RealMatrix weights = MatrixUtils.createRealDiagonalMatrix(w);
        RealMatrix covariance = design.transposeMultiply(
                MatrixUtils.inverse(design.multiply(weights).multiplyTransposed(design))
                        .multiply(design));
        double[] fitted = covariance.multiply(weights).operate(y);
        boolean zeroMean = prior == CoefficientPrior.ZERO_MEAN;
        double level = zeroMean ? 0 : Moments.dot(w, y) / Arrays.stream(w).sum();
        double levelVariance = zeroMean ? 0 : 1 / Arrays.stream(w).sum();
        double total = IntStream.range(0, n)
                .mapToDouble(i -> w[i] * Math.pow(y[i] - level, 2))
                .sum();
        double explained = IntStream.range(0, n)
                .mapToDouble(i -> w[i] * Math.pow(fitted[i] - level, 2))
                .sum();
        double[] sums = new double[4];
        for (double logG = -15; logG < 60; logG += 0.01) {
            double g = prior == CoefficientPrior.MIXTURE_G ? Math.exp(logG) : prior == CoefficientPrior.BIC ? 1e30 : n;
            double s = g / (1 + g);
            double density = prior != CoefficientPrior.MIXTURE_G
                    ? 1
                    : Math.pow(g, 4.25)
                            * Math.pow(1 + g, -4.5)
                            / (1 + g)
                            * Math.pow(total - s * explained, -(n - 1) / 2.0);
            double variance = (total - s * explained) / (zeroMean ? n - 2 : n - 3);
            double mean = s * (fitted[0] - level);
            sums[0] += density;
            sums[1] += density * variance;
            sums[2] += density * mean;
            sums[3] += density * (mean * mean + variance * (s * covariance.getEntry(0, 0) + (1 - s) * levelVariance));
        }
        Scored<Knots> state = model.newLikelihood().score(knots);
        SplittableRandom random = new SplittableRandom(1);
        Draws<SplineDraw> draws =
                MonteCarlo.repeat(200_000, () -> model.newLikelihood().draw(state, random));
        MonteCarlo.assertMean("σ²", draws.sample(draw -> Math.pow(draw.parameter(0), 2)), sums[1] / sums[0]);
        MonteCarlo.assertMean("f", draws.sample(draw -> draw.spline().value(x[0]) - level), sums[2] / sums[0]);
        MonteCarlo.assertMean(
                "f²", draws.sample(draw -> Math.pow(draw.spline().value(x[0]) - level, 2)), sums[3] / sums[0]);
    }
}
