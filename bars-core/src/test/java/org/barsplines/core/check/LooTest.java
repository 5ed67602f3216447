package org.barsplines.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.doubles;
import static org.barsplines.core.testing.Fixtures.tabulate;
import static org.barsplines.core.testing.MonteCarlo.STANDARD_ERRORS;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.testing.Fixtures;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class LooTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double sequence(int draw, double root) {
        return Math.sqrt(2) * Erf.erfInv(2 * ((draw + 1) * Math.sqrt(root) % 1) - 1);
    }

    @Test
    void agreesWithRsLooPackage() {
        JsonNode expected = Fixtures.json("loo.json");
        double[] y = doubles(expected.get("y"));
        Loo loo = Loo.of(new NormalDraws(
                y,
                tabulate(1000, s -> 0.3 * sequence(s, 2)),
                tabulate(1000, s -> Math.exp(0.15 * sequence(s, 3))),
                new double[0]));
        double[] k = doubles(expected.get("k"));
        assertThat(tabulate(y.length, loo::paretoK)).containsExactly(k, within(1e-8));
        assertThat(tabulate(y.length, loo::elpd)).containsExactly(doubles(expected.get("pointwise")), within(1e-8));
        assertThat(loo.pits()).containsExactly(doubles(expected.get("pit")), within(1e-8));
        assertThat(new double[] {loo.elpd(), loo.standardError()})
                .containsExactly(doubles(expected.get("elpd")), within(1e-8));
        assertThat(loo.effectiveParameters())
                .isCloseTo(expected.get("pLoo").get(0).asDouble(), within(1e-8));
        assertThat(loo.maxParetoK()).isCloseTo(Arrays.stream(k).max().orElseThrow(), within(1e-8));
        assertThat(loo.highParetoKCount())
                .isPositive()
                .isEqualTo(Arrays.stream(k).filter(value -> value > 0.7).count());
    }

    /** Each observation, standardised by its exact prediction from the others. */
    private static double[] exactScores(double[] y) {
        double sum = Arrays.stream(y).sum();
        int others = y.length - 1;
        return tabulate(y.length, i -> (y[i] - (sum - y[i]) / others) / Math.sqrt(1 + 1.0 / others));
    }

    private static double exactLogDensity(double score, int n) {
        return -score * score / 2 - Math.log(2 * Math.PI * n / (n - 1)) / 2;
    }

    @Test
    void agreesWithTheExactAnswerOfAConjugateModel() {
        int n = 20;
        double[] y = tabulate(n, i -> random.nextGaussian());
        Loo loo = Loo.of(NormalDraws.posterior(y, 4000, random));
        double[] exact = exactScores(y);
        assertThat(loo.drawsUsed()).isEqualTo(1000);
        for (int i = 0; i < n; i++) {
            // The log weights have a variance of about (score^2 + 1 / 2n) / n.
            double error = STANDARD_ERRORS * Math.sqrt((exact[i] * exact[i] + 0.5 / n) / n / 1000);
            assertThat(loo.elpd(i)).isCloseTo(exactLogDensity(exact[i], n), within(error));
            assertThat(loo.pit(i))
                    .isCloseTo(NormalDraws.below(exact[i]), within(STANDARD_ERRORS * 0.4 / Math.sqrt(n * 1000)));
        }
    }

    @Test
    void aSubsampleFindsTheTotalAndAnOutlierThatItSkips() {
        int n = 100_000;
        double[] y = tabulate(n, i -> random.nextGaussian());
        y[777] = 40;
        Loo loo = Loo.of(NormalDraws.posterior(y, 200, random));
        LooTotal exact = LooTotal.ofAll(Arrays.stream(exactScores(y))
                .map(score -> exactLogDensity(score, n))
                .toArray());
        assertThat(loo.rowsUsed()).isEqualTo(5000);
        assertThat(loo.elpd(777)).isNaN();
        // A draw's log densities are off by about 1 / sqrt(n) each.
        assertThat(loo.elpd()).isCloseTo(exact.sum(), within(STANDARD_ERRORS * Math.sqrt(n / 5000.0)));
        assertThat(loo.standardError()).isCloseTo(exact.standardError(), within(0.01 * exact.standardError()));
    }

    @Test
    void aSubsampleTakesEveryRankOfSortedTies() {
        assertThat(Arrays.stream(Thinning.stratified(100_000, 5000))
                        .map(row -> row % 20)
                        .distinct())
                .hasSize(20);
    }

    @Test
    void aRowThatRulesItsOwnFitHasAHighKAndAFiniteDensity() {
        Loo loo = Loo.of(NormalDraws.posterior(new double[] {0, 1, -1, 1e5}, 1000, random));
        assertThat(loo.paretoK(3)).isGreaterThan(Loo.HIGH_K);
        assertThat(loo.elpd()).isFinite();
    }
}
