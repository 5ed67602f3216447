package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The column {@code mean} is a mean, whatever the law of y, and the advice can be followed. */
class ResponseCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final Pattern ADVICE = Pattern.compile("(?:try|give) (--(?:noise|season) [\\w.,-]*\\w)");

    @TempDir
    Path folder;

    private Fitted fit(String command, String file, String options) {
        return Fitted.of(folder, command, CASES.resolve(file), options);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double[] truth(String file) {
        return Fixtures.columns(CASES.resolve(file)).get("truth");
    }

    private static double coverage(Fitted fit, double[] truth) {
        Map<String, double[]> rows = fit.sheet("fitted.csv");
        return mean(Fixtures.tabulate(truth.length, i -> {
            double own = truth[(int) rows.get("row")[i] - 1];
            return rows.get("lower")[i] <= own && own <= rows.get("upper")[i] ? 1 : 0;
        }));
    }

    private static void assertKeepsTheMean(Fitted fit, double percent) {
        Map<String, double[]> rows = fit.sheet("fitted.csv");
        assertThat(mean(rows.get("mean"))).isCloseTo(mean(rows.get("y")), withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "binomial"})
    void zerosAndOnesGiveTheirRisk(String command) {
        Fitted fit = fit(command, "zero-one.csv", "--x x --y y");
        assertThat(fit.sheet("fitted.csv").get("mean")).containsExactly(truth("zero-one.csv"), within(0.12));
        assertKeepsTheMean(fit, 5);
        assertThat(fit.said().contains("bars binomial")).isEqualTo(command.equals("normal"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "gamma"})
    void aSkewedResponseKeepsItsUpperValues(String command) throws IOException {
        Path first = Files.write(
                folder.resolve("d.csv"),
                Files.readAllLines(CASES.resolve("skewed.csv")).subList(0, 201));
        Fitted fit = Fitted.of(folder, command, first, "--x x --y y --by sim");
        assertKeepsTheMean(fit, 5);
        assertThat(fit.said().contains("try bars gamma")).isEqualTo(command.equals("normal"));
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"normal", "gamma"})
    void aSkewedResponsesMeanIsCovered(String command) {
        Fitted fit = fit(command, "skewed.csv", "--x x --y y --by sim");
        assertKeepsTheMean(fit, 5);
        assertThat(coverage(fit, truth("skewed.csv"))).isGreaterThan(0.8);
    }

    @Test
    void mostlyZerosGiveTheMeanAndAWordOnThem() {
        Fitted fit = fit("normal", "mostly-zeros.csv", "--x x");
        assertKeepsTheMean(fit, 5);
        assertThat(fit.said()).contains("74% of y are zeros").doesNotContain("--noise varying", "--noise heavy");
    }

    @Test
    void fewerZerosDoNotPinTheCurveEither() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,y",
                200,
                i -> i + "," + (random.nextDouble() < 0.35 ? 0 : 3 * random.nextExponential()));
        assertKeepsTheMean(Fitted.of(folder, "normal", data), 5);
    }

    @Test
    void zeroHeavyCountsHaveAFlatRate() throws IOException {
        Fitted fit = fit("poisson", "zero-heavy-counts.csv", "--x x");
        assertThat(fit.json("/noise/model").asText()).contains("overdispersed");
        assertThat(fit.json("/peak/clear").asBoolean()).isFalse();
        assertThat(coverage(fit, Fixtures.tabulate(200, i -> 4))).isEqualTo(1);
        assertThat(fit.sheet("fitted.csv").get("mean")[100]).isCloseTo(4, within(2.0));
    }

    /** The chains are slow to pass between the kinds of noise. */
    @Tag("long")
    @Test
    void correlatedCountsCoverTheirFlatMean() throws IOException {
        Fitted fit = fit("poisson", "correlated-counts.csv", "--warmup 2000 --iterations 20000 --no-report");
        assertThat(coverage(fit, Fixtures.tabulate(100, i -> 20))).isGreaterThan(0.9);
        assertThat(fit.json("/peak/shape").asText()).isEqualTo("flat");
    }

    @Test
    void replicatesAtSixDosesShowOverdispersion() throws IOException {
        Fitted fit = fit("poisson", "six-doses-overdispersed.csv", "--x x --y y --by sim");
        assertThat(coverage(fit, truth("six-doses-overdispersed.csv"))).isGreaterThan(0.8);
        assertThat(fit.json("/groups").findValues("noise").stream()
                        .filter(noise -> noise.path("model").asText().equals("overdispersed")))
                .hasSize(10);
    }

    @Test
    void aQuarterlySeasonIsNamedAndThenFitted() throws IOException {
        assertThat(fit("normal", "quarterly.csv", "--x x").said())
                .contains("give --season 4")
                .doesNotContain("averaging runs");
        Fitted fit = fit("normal", "quarterly.csv", "--season 4");
        assertThat(fit.said()).doesNotContain("--season", "The model fails");
        assertThat(fit.number("/sigma/mean")).isLessThan(0.6);
    }

    @ParameterizedTest
    @CsvSource({
        "poisson, six-doses-overdispersed.csv",
        "poisson, correlated-counts.csv",
        "gamma, quarterly.csv",
        "binomial --trials 100, correlated-counts.csv",
        "normal, correlated-counts.csv"
    })
    @Tag("long")
    void theOptionsThatAreAdvisedAreAccepted(String command, String file) {
        List<String> advised = ADVICE.matcher(fit(command, file, "--x x --y y --noise plain --knots uniform:0,0")
                        .said())
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
        assertThat(advised)
                .isNotEmpty()
                .allSatisfy(option -> fit(
                        command, file, "--x x --y y --warmup 20 --iterations 100 --chains 1 --no-report " + option));
    }
}
