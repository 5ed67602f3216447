package org.barsplines.binomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.FamilyBars;
import org.barsplines.core.glm.FamilyFit;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Responses;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BinomialFitTest {
    private static final BinomialFamily FAMILY = new BinomialFamily();
    private static final double[] X = new Domain(0, 1).grid(80);

    private final SplittableRandom random = new SplittableRandom(1);

    private static FamilyBars.Builder brief() {
        return FamilyBars.builder(FAMILY).warmup(200).iterations(600).thin(2).chains(2);
    }

    private Responses simulate(int trials, DoubleUnaryOperator probability) {
        double[] y = Arrays.stream(X)
                .map(probability)
                .map(p -> random.doubles(trials).filter(u -> u < p).count())
                .toArray();
        return Responses.of(X, y).withSizes(Fixtures.tabulate(X.length, i -> trials));
    }

    /** Milicer and Szczotka's girls, and glm(cbind(y, n - y) ~ ns(age, knots = c(12, 14)), binomial). */
    @Test
    void fixedKnotsAgreeWithGlm() {
        double[] age = Fixtures.tabulate(25, i -> i == 0 ? 9.21 : i == 1 ? 10.21 : i == 24 ? 17.58 : 10.08 + i / 4.0);
        double[] girls = {
            376, 200, 93, 120, 90, 88, 105, 111, 100, 93, 100, 108, 99, 106, 105, 117, 98, 97, 120, 102, 122, 111, 94,
            114, 1049
        };
        double[] y = {0, 0, 0, 2, 2, 5, 10, 17, 16, 29, 39, 51, 47, 67, 81, 88, 79, 90, 113, 95, 117, 107, 92, 112, 1049
        };
        Design design = Design.of(age, null);
        GlmModel model =
                new GlmModel(design, FAMILY.law(0).of(y, girls), Link.LOGIT, CoefficientDraws.exact(), GlmPrior.BIC);
        Knots knots =
                Knots.of(design.splineDomain().toUnit(12), design.splineDomain().toUnit(14));
        assertThat(model.bestSpline(model.newLikelihood().score(knots)).values(new double[] {10, 12, 13, 15, 17}))
                .containsExactly(
                        new double[] {-6.7322258914, -1.5244404931, 0.11579682082, 3.066588654, 6.8019137523},
                        within(1e-5));
    }

    /**
     * The default prior's density of a line's rise over two distinct x, up to a constant: one step of the walk, and
     * half of the time a slope too.
     */
    private static double priorOfRise(double rise) {
        double density = 0;
        for (double logG = Math.log(5) - 0.025; logG > -12; logG -= 0.05) {
            double g = Math.exp(logG);
            double step = g / (Math.sqrt(1.5) * (1 + Math.pow(2.5 / 1.5, 4)));
            for (double variance : new double[] {step, step + 25}) {
                density += g / Math.pow(1 + 2 * g, 2) * Math.exp(-rise * rise / 2 / variance) / Math.sqrt(variance);
            }
        }
        return density;
    }

    /** Two rows of ten trials, which share the imagined half success and half failure. */
    @Test
    void aLineAgreesWithIntegration() {
        double[] sums = new double[3];
        for (double rise = -12; rise < 12; rise += 0.002) {
            double prior = priorOfRise(rise);
            for (double eta = -9; eta < 5; eta += 0.2) {
                double first = Link.LOGIT.response(eta);
                double second = Link.LOGIT.response(eta + rise);
                double weight = prior
                        * Math.exp(1.25 * eta + 6.25 * (eta + rise) + 10.5 * Math.log((1 - first) * (1 - second)));
                sums[0] += weight * first;
                sums[1] += weight * second;
                sums[2] += weight;
            }
        }
        FamilyFit fit = brief().knots(SizePrior.uniform(0, 0))
                .noise(Noise.plain())
                .iterations(10_000)
                .build()
                .fit(Responses.of(new double[] {0, 1}, new double[] {1, 6}).withSizes(new double[] {10, 10}));
        MonteCarlo.assertMean("p(0)", fit.curve().at(0), sums[0] / sums[2]);
        MonteCarlo.assertMean("p(1)", fit.curve().at(1), sums[1] / sums[2]);
    }

    @Test
    void separationGivesAFiniteStep() {
        FamilyFit fit = brief().build().fit(simulate(1, x -> x > 0.5 ? 1 : 0));
        assertThat(fit.curve().at(0.2).mean()).isStrictlyBetween(0.0, 0.1);
        assertThat(fit.curve().at(0.8).mean()).isStrictlyBetween(0.9, 1.0);
        assertThat(fit.curve().splines().all())
                .allSatisfy(spline -> assertThat(Math.abs(spline.value(0))).isLessThan(50));
    }

    @Test
    void rareEventsGiveSmallProbabilitiesAboveZero() {
        for (int events : new int[] {0, 1, 3}) {
            double[] y = Fixtures.tabulate(X.length, i -> i % 20 == 10 && i / 20 < events ? 1 : 0);
            Estimate middle = brief().build()
                    .fit(Responses.of(X, y).withSizes(Fixtures.tabulate(X.length, i -> 1000)))
                    .curve()
                    .at(0.5)
                    .estimate(0.95);
            // The bound of a flat curve is at most 1e-4.
            assertThat(middle.lower()).as("%d events", events).isPositive();
            assertThat(middle.upper()).as("%d events", events).isBetween(events / 80_000.0, 3e-4);
        }
    }

    @Test
    @Tag("long")
    void theDataChooseOverdispersion() {
        DoubleUnaryOperator truth = x -> 0.5 + 0.3 * Math.sin(5 * x);
        assertThat(brief().build().fit(simulate(30, truth)).noise().probability(Noise.OVERDISPERSED))
                .isLessThan(0.5);
        FamilyFit fit = brief().build()
                .fit(simulate(
                        30,
                        truth.andThen(p -> new BetaDistribution(5 * p, 5 * (1 - p))
                                .inverseCumulativeProbability(random.nextDouble()))));
        assertThat(fit.noise().probability(Noise.OVERDISPERSED)).isGreaterThan(0.95);
        assertThat(fit.dispersion().mean())
                .isCloseTo(0.2, within(3 * fit.dispersion().standardDeviation()));
        assertThat(fit.modelChecks().passed()).isTrue();
    }

    @Test
    void theSameSeedGivesTheSameFit() {
        Responses data = simulate(1, x -> x);
        SeedContract.assertReproducible(settings ->
                FamilyBars.builder(FAMILY).settings(settings).build().fit(data));
    }

    @Test
    void rowsThatAreNoCountsAreRefused() {
        for (double wrong : new double[] {-1, 0.5, 6}) {
            Responses data = Responses.of(new double[] {1, 2, 3}, new double[] {1, wrong, 2})
                    .withSizes(new double[] {5, 5, 5});
            assertThatThrownBy(() -> brief().build().fit(data)).hasMessageContaining("whole number of trials, here 5");
        }
    }
}
