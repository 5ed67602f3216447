package org.barsplines.core.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barsplines.core.testing.Fixtures.tabulate;
import static org.barsplines.core.testing.MonteCarlo.STANDARD_ERRORS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With -Dchecks.repeats=N the rates are measured on N times as many sets, and printed. */
class ModelChecksTest {
    private static final int REPEATS = Integer.getInteger("checks.repeats", 1);
    private static final List<String> OF_SCORES =
            List.of(Check.CORRELATION, Check.SPREAD, Check.TAILS, Check.DISPERSION);

    private final SplittableRandom random = new SplittableRandom(1);

    /** All five checks, for a model whose parameters are known. That is the case with the most false alarms. */
    private static List<String> failures(double[] scores, double... positions) {
        List<Check> checks = new ArrayList<>(ModelChecks.of(NormalDraws.known(scores, 1, positions), OF_SCORES)
                .checks());
        int[] rows = Thinning.stratified(scores.length, Math.min(scores.length, 5000));
        checks.add(Calibration.of(tabulate(rows.length, i -> NormalDraws.below(scores[rows[i]])))
                .orElseThrow()
                .toCheck(Check.CALIBRATION));
        return checks.stream().filter(Check::failed).map(Check::name).toList();
    }

    private double[] scores(String noise, double strength, int n) {
        double[] scores = tabulate(n, i -> random.nextGaussian());
        for (int i = 0; i < n; i++) {
            double own = scores[i];
            scores[i] = switch (noise) {
                case "correlated" -> i == 0 ? own : strength * scores[i - 1] + Math.sqrt(1 - strength * strength) * own;
                case "echo" -> i < 3 ? own : strength * scores[i - 3] + own;
                case "widening" -> own * Math.pow(strength, (double) i / n - 0.5);
                case "burst" -> Math.abs((double) i / n - 0.5) < 0.125 ? strength * own : own;
                case "outlier" -> i == n / 3 ? strength : own;
                case "student" -> own * Math.sqrt((strength - 2) / chiSquared((int) strength));
                case "variance" -> own * Math.sqrt(strength);
                default -> own;
            };
        }
        return scores;
    }

    private double chiSquared(int degrees) {
        return Arrays.stream(tabulate(degrees, i -> Math.pow(random.nextGaussian(), 2)))
                .sum();
    }

    private double rate(String noise, double strength, int n, int sets, Predicate<List<String>> event) {
        List<List<String>> all = Stream.generate(() -> failures(scores(noise, strength, n)))
                .limit((long) sets * REPEATS)
                .toList();
        double rate = all.stream().filter(event).count() / (double) all.size();
        if (REPEATS > 1) {
            System.out.printf("%s %s, %d rows, %d sets: %.4f%n", noise, strength, n, all.size(), rate);
        }
        return rate;
    }

    @ParameterizedTest
    @CsvSource({"10, 4000", "30, 4000", "100, 2000", "1000, 600"})
    void aRightModelSeldomFails(int n, int sets) {
        assertThat(rate("clean", 0, n, sets, failed -> !failed.isEmpty())).isBetween(0.01, 0.05);
    }

    @ParameterizedTest
    @CsvSource({
        "correlated, 0.3, 200, correlation",
        "correlated, 0.6, 50, correlation",
        "echo, -0.4, 200, correlation",
        "widening, 3, 200, spread",
        "burst, 2.5, 200, spread",
        "outlier, 6, 200, tails",
        "outlier, 10, 12, tails",
        "student, 3, 200, tails",
        "variance, 1.5, 200, dispersion",
        "variance, 0.6, 200, dispersion",
        "variance, 0.4, 200, calibration"
    })
    void eachFaultIsFoundByItsCheck(String noise, double strength, int n, String check) {
        assertThat(rate(noise, strength, n, 200, failed -> failed.contains(check)))
                .isGreaterThan(0.75);
    }

    @ParameterizedTest
    @CsvSource({"burst, 4, correlation", "student, 3, correlation", "student, 3, spread"})
    void oneFaultIsSeldomTakenForAnother(String noise, double strength, String check) {
        assertThat(rate(noise, strength, 200, 400, failed -> failed.contains(check)))
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"clean, 0", "correlated, 0.03", "widening, 1.1", "student, 25", "variance, 1.05", "outlier, 7"})
    void aDepartureTooSmallToMatterPassesAmongManyRows(String noise, double strength) {
        assertThat(failures(scores(noise, strength, 200_000))).isEmpty();
    }

    @Test
    void aMillionRowsShowAMildFault() {
        assertThat(failures(scores("correlated", 0.08, 1_000_000))).containsExactly(Check.CORRELATION);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 12, 70})
    void tiesSortedByTheirValuesRaiseNoMoreAlarms(int tie) {
        int sets = 1000;
        double[] positions = tabulate(2 * 3 * 70, i -> Math.floorDiv(i, tie));
        int alarms = 0;
        for (int set = 0; set < sets; set++) {
            double[] scores = scores("clean", 0, positions.length);
            for (int from = 0; from < scores.length; from += tie) {
                Arrays.sort(scores, from, from + tie);
            }
            List<String> names = List.of(Check.CORRELATION, Check.SPREAD);
            alarms += ModelChecks.of(NormalDraws.known(scores, 1, positions), names)
                            .passed()
                    ? 0
                    : 1;
        }
        double expected = 2 * Check.THRESHOLD * sets;
        assertThat((double) alarms).isLessThan(expected + STANDARD_ERRORS * Math.sqrt(expected));
    }

    @Test
    void aFailureIsPutInWords() {
        ModelChecks checks = ModelChecks.of(NormalDraws.posterior(scores("correlated", 0.7, 300), 100, random));
        assertThat(checks.passed()).isFalse();
        assertThat(checks.loo()).isPresent();
        assertThat(checks.checks())
                .extracting(Check::name)
                .containsExactly("correlation", "spread", "tails", "skewness", "calibration");
        assertThat(checks.checks().get(0).finding())
                .matches("neighbouring residuals are correlated \\(0\\.\\d\\d at lag 1\\)");
    }

    @Test
    void whatCannotBeCheckedIsSkipped() {
        List<Predictions> hopeless = new ArrayList<>(List.of(
                NormalDraws.known(new double[0], 100),
                NormalDraws.known(new double[] {1, 2, 4}, 100),
                NormalDraws.known(new double[50], 100),
                NormalDraws.known(scores("clean", 0, 50), 0)));
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 1e200}) {
            hopeless.add(NormalDraws.known(scores("outlier", bad, 50), 100));
        }
        for (Predictions predictions : hopeless) {
            assertThat(ModelChecks.ofCounts(predictions).checks())
                    .hasSize(5)
                    .allMatch(check -> check.outcome() == Check.Outcome.SKIPPED);
        }
    }

    @Test
    void oneDrawHasNoLooAndOneXHasNoOrder() {
        ModelChecks checks = ModelChecks.of(NormalDraws.known(scores("clean", 0, 50), 1, new double[50]));
        assertThat(checks.loo()).isEmpty();
        assertThat(checks.checks())
                .filteredOn(check -> check.outcome() != Check.Outcome.SKIPPED)
                .extracting(Check::name)
                .containsExactly(Check.TAILS, Check.SKEWNESS);
    }
}
