package org.barsplines.gamma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.FamilyBars;
import org.barsplines.core.glm.FamilyFit;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.PredictiveLaw;
import org.barsplines.core.glm.Responses;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GammaTest {
    private static final GammaFamily FAMILY = new GammaFamily();

    private final RandomDataGenerator random = new RandomDataGenerator(1);

    private static FamilyBars.Builder brief() {
        return FamilyBars.builder(FAMILY).warmup(200).iterations(600).thin(2).chains(2);
    }

    private double draw(double mean, double cv) {
        return random.nextGamma(1 / (cv * cv), mean * cv * cv);
    }

    /** Below a cv of 0.03 the probability is an approximation. */
    @ParameterizedTest
    @CsvSource({"2,1,0.5", "0.001,0,2", "30,0,1", "1e6,13,0.3", "1.05,0,0.04", "1.03,0,0.03", "0.99,0,0.005"})
    void theLawAgreesWithHipparchus(double y, double eta, double cv) {
        GammaDistribution expected = new GammaDistribution(1 / (cv * cv), Math.exp(eta) * cv * cv);
        Law law = FAMILY.law(cv);
        double[] here = new double[2];
        assertThat(law.logKernel(y, 1, eta, here) + law.logConstant(y, 1))
                .isCloseTo(expected.logDensity(y), within(1e-8));
        assertThat(law.probability(y, 1, eta, 0.5))
                .isCloseTo(expected.cumulativeProbability(y), within(cv <= 0.03 ? 1e-5 : 1e-10));

        double[] above = new double[2];
        double[] below = new double[2];
        double rise = law.logKernel(y, 1, eta + 1e-5, above) - law.logKernel(y, 1, eta - 1e-5, below);
        assertThat(here[0]).isCloseTo(rise / 2e-5, withinPercentage(1e-4));
        assertThat(here[1]).isCloseTo((below[0] - above[0]) / 2e-5, withinPercentage(1e-4));
    }

    /** glm(Ozone ~ ns(Temp, knots = c(72, 84)), Gamma("log"), na.omit(airquality[c("Ozone", "Temp")])). */
    @Test
    void fixedKnotsAgreeWithGlm() {
        Map<String, double[]> air = Fixtures.data("air-quality.csv");
        int[] rows =
                IntStream.range(0, 153).filter(row -> air.get("ozone")[row] > 0).toArray();
        Design design = Design.of(Fixtures.tabulate(rows.length, i -> air.get("temp")[rows[i]]), null);
        double[] y = design.sorted(Fixtures.tabulate(rows.length, i -> air.get("ozone")[rows[i]]));
        GlmModel model = new GlmModel(
                design,
                FAMILY.law(0.5).of(y, Fixtures.tabulate(y.length, i -> 1)),
                Link.LOG,
                CoefficientDraws.exact(),
                GlmPrior.BIC);
        Knots knots =
                Knots.of(design.splineDomain().toUnit(72), design.splineDomain().toUnit(84));
        assertThat(model.bestSpline(model.newLikelihood().score(knots)).values(new double[] {60, 70, 80, 90, 95}))
                .containsExactly(
                        new double[] {2.7242559473, 2.9402235219, 3.6779774929, 4.3847126282, 4.6212891201},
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

    /** Over the rise and the cv on a grid. Given those, the reciprocal of the first mean has a Gamma law. */
    @Test
    void aLineAgreesWithIntegration() {
        double[] y = {0.7, 1.1, 2.0, 1.4, 1.9, 4.2, 2.6, 3.1};
        double logs = Arrays.stream(y).map(Math::log).sum();
        double[] sums = new double[3];
        for (double rise = -8; rise < 8; rise += 0.002) {
            double prior = priorOfRise(rise);
            double total = Arrays.stream(y, 0, 4).sum() + Arrays.stream(y, 4, 8).sum() * Math.exp(-rise);
            for (double normal = -2; normal < 2; normal += 0.05) {
                double cv = 0.3 * Math.exp(1.5 * normal);
                double shape = 1 / (cv * cv);
                double weight = prior
                        * Math.exp(Gamma.logGamma(8 * shape)
                                - 8 * Gamma.logGamma(shape)
                                + shape * (logs - 4 * rise - 8 * Math.log(total))
                                - normal * normal / 2);
                sums[0] += weight * (Math.log(shape * total) - Gamma.digamma(8 * shape));
                sums[1] += weight * cv;
                sums[2] += weight;
            }
        }
        FamilyFit fit = brief().knots(SizePrior.uniform(0, 0))
                .noise(Noise.plain())
                .iterations(10_000)
                .build()
                .fit(Responses.of(Fixtures.tabulate(8, i -> i < 4 ? 0 : 1), y));
        MonteCarlo.assertMean("ln mean(0)", fit.curve().at(0).map(Math::log), sums[0] / sums[2]);
        MonteCarlo.assertMean("cv", fit.dispersion(), sums[1] / sums[2]);
    }

    @ParameterizedTest
    @CsvSource({"1e-9,0.5", "1e9,0.01", "1,2"})
    void findsTheMeanAndTheCvInAnyUnit(double unit, double cv) {
        double[] x = new Domain(0, 1).grid(120);
        double[] y = Arrays.stream(x)
                .map(at -> draw(unit * Math.exp(Math.sin(5 * at)), cv))
                .toArray();
        FamilyFit fit = brief().noise(Noise.plain()).build().fit(Responses.of(x, y));
        assertThat(fit.dispersion().mean()).isCloseTo(cv, withinPercentage(20));
        // Three standard errors of a mean of twenty rows.
        assertThat(Math.log(fit.curve().at(0.3).mean() / unit)).isCloseTo(Math.sin(1.5), within(0.67 * cv));
        assertThat(fit.modelChecks().passed()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.4, 2})
    void predictiveIntervalsAgreeWithSimulation(double cv) {
        SplittableRandom posterior = new SplittableRandom(1);
        double[] etas = Fixtures.tabulate(480, i -> 1 + 0.3 * posterior.nextGaussian());
        double[] cvs = Fixtures.tabulate(480, i -> cv * Math.exp(0.1 * posterior.nextGaussian()));
        Estimate found = new PredictiveLaw(FAMILY, cvs)
                .intervals(new double[] {1}, (draw, from, to) -> new double[] {etas[draw]}, 0.95)
                .get(0);
        double[] simulated = Fixtures.tabulate(96_000, i -> draw(Math.exp(etas[i % 480]), cvs[i % 480]));
        // A few dozen draws stand for all, which may cost a fifth of a tail.
        assertThat(Arrays.stream(simulated).filter(y -> y < found.lower()).count() / 96_000.0)
                .isCloseTo(0.025, within(0.005));
        assertThat(Arrays.stream(simulated).filter(y -> y > found.upper()).count() / 96_000.0)
                .isCloseTo(0.025, within(0.005));
    }

    @Test
    void aZeroAndSizesAreRefused() {
        double[] x = {1, 2, 3};
        assertThatThrownBy(() -> brief().build().fit(Responses.of(x, new double[] {1, 0, 2})))
                .hasMessageContaining("must be positive");
        assertThatThrownBy(() -> brief().build().fit(Responses.of(x, x).withSizes(x)))
                .hasMessageContaining("no sizes");
    }
}
