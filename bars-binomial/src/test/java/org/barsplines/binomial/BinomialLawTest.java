package org.barsplines.binomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.PredictiveLaw;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.testing.Fixtures;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialLawTest {
    private static final BinomialFamily FAMILY = new BinomialFamily();

    private static double logDensity(Law law, double y, double trials, double eta) {
        return law.logKernel(y, trials, eta, new double[2]) + law.logConstant(y, trials);
    }

    @ParameterizedTest
    @CsvSource({"0,1,0.3", "1,1,-2", "3,10,-1", "10,10,2", "9,10,0.5", "25,12000,-6", "4990,5000,6"})
    void theBinomialAgreesWithHipparchus(int y, int trials, double eta) {
        BinomialDistribution expected = new BinomialDistribution(trials, Link.LOGIT.response(eta));
        Law law = FAMILY.law(0);
        assertThat(logDensity(law, y, trials, eta)).isCloseTo(expected.logProbability(y), within(1e-9));
        assertThat(law.probability(y, trials, eta, 0.3))
                .isCloseTo(expected.cumulativeProbability(y - 1) + 0.3 * expected.probability(y), within(1e-9));
    }

    /** From R's lchoose and lbeta. Beyond 300 successes the probability is an approximation. */
    @ParameterizedTest
    @CsvSource({
        "0, 10, -1, 0.2, -1.7300146699, 0.17728180924",
        "3, 10, -1, 0.2, -1.9466997756, 0.67892838054",
        "9, 10, 0.5, 0.05, -2.5038082891, 0.97677118968",
        "10, 10, 2, 1.5, -0.29912565878, 1",
        "40, 200, -1, 0.01, -4.0376992712, 0.10610507729",
        "25, 12000, -6, 0.001, -3.7968774278, 0.49699365978",
        "350, 1000, -0.5, 0.02, -5.2232854544, 0.35833368091",
        "400, 5000, -3, 0.1, -7.4693956285, 0.79906064131"
    })
    void theBetaBinomialAgreesWithR(int y, int trials, double eta, double excess, double logDensity, double below) {
        Law law = FAMILY.law(excess);
        assertThat(logDensity(law, y, trials, eta)).isCloseTo(logDensity, within(1e-8));
        assertThat(law.probability(y, trials, eta, 1)).isCloseTo(below, within(y > 300 ? 1e-3 : 1e-8));
    }

    @ParameterizedTest
    @CsvSource({"0,1,0.3,0", "3,10,-1,0", "9.5,10.1,4,0", "0,10,-1,0.2", "7,10,1,0.05", "40.2,200,-3,1.5"})
    void theDerivativesAreThoseOfTheKernel(double y, double trials, double eta, double excess) {
        Law law = FAMILY.law(excess);
        double[] here = new double[2];
        double[] above = new double[2];
        double[] below = new double[2];
        law.logKernel(y, trials, eta, here);
        double rise = law.logKernel(y, trials, eta + 1e-4, above) - law.logKernel(y, trials, eta - 1e-4, below);
        assertThat(here[0]).isCloseTo(rise / 2e-4, within(1e-6));
        double p = Link.LOGIT.response(eta);
        double slopeOfMean = trials * p * (1 - p);
        double variance = slopeOfMean * (1 + (trials - 1) * excess / (1 + excess));
        assertThat(here[1])
                .isCloseTo(
                        excess == 0 ? (below[0] - above[0]) / 2e-4 : slopeOfMean * slopeOfMean / variance,
                        within(1e-6));
    }

    @Test
    void farPredictorsGiveFiniteFigures() {
        for (double excess : new double[] {0, 1e-6, 1.9}) {
            for (double eta : new double[] {-800, -40, 40, 800}) {
                double[] derivatives = new double[2];
                assertThat(FAMILY.law(excess).logKernel(3, 10, eta, derivatives))
                        .isFinite()
                        .isNegative();
                assertThat(derivatives[0] * eta).isFinite().isNegative();
                assertThat(FAMILY.law(excess).probability(3, 10, eta, 0.5)).isCloseTo(eta < 0 ? 1 : 0, within(1e-9));
            }
        }
    }

    /** With many trials the predictor's own tails decide the ends. Each must pass its probability within one count. */
    @ParameterizedTest
    @CsvSource({"1,0,0.95", "20,0,0.95", "20,0.2,0.9", "400,0,0.95", "400,0,0.99"})
    void predictiveIntervalsAgreeWithSimulation(int trials, double excess, double level) {
        double[] etas = Fixtures.tabulate(
                480, i -> new NormalDistribution(-0.5, 0.8).inverseCumulativeProbability((i + 0.5) / 480));
        Estimate found = new PredictiveLaw(FAMILY, Fixtures.tabulate(480, i -> excess))
                .intervals(new double[] {trials}, (draw, from, to) -> new double[] {etas[draw]}, level)
                .get(0);
        SplittableRandom random = new SplittableRandom(1);
        double[] simulated = Fixtures.tabulate(excess == 0 ? 24_000 : 4800, i -> {
            double mean = Link.LOGIT.response(etas[i % 480]);
            double p = excess == 0
                    ? mean
                    : new BetaDistribution(mean / excess, (1 - mean) / excess)
                            .inverseCumulativeProbability(random.nextDouble());
            return random.doubles(trials).filter(u -> u < p).count();
        });
        double tail = (1 - level) / 2;
        double error = 4 * Math.sqrt(tail / simulated.length);
        assertThat(share(simulated, found.lower() - 1)).isLessThan(tail + error);
        assertThat(share(simulated, found.lower())).isGreaterThan(tail - error);
        assertThat(share(simulated, found.upper() - 1)).isLessThan(1 - tail + error);
        assertThat(share(simulated, found.upper())).isGreaterThan(1 - tail - error);
    }

    private static double share(double[] values, double upTo) {
        return Arrays.stream(values).filter(value -> value <= upTo).count() / (double) values.length;
    }
}
