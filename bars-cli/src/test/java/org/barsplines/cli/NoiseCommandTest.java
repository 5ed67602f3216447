package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command makes of each kind of noise, from the choice to the predictions. */
class NoiseCommandTest {
    private static final int ROWS = 400;

    private final SplittableRandom random = new SplittableRandom(1);

    @TempDir
    Path folder;

    private Cli fit(String command, Path data) {
        return Cli.run(command, data, Cli.SHORT, "--no-report --out", folder).succeeded();
    }

    /** A series of variance 1. */
    private double[] autoregression(double rho) {
        double[] errors = new double[ROWS];
        Arrays.setAll(
                errors,
                i -> i == 0
                        ? random.nextGaussian()
                        : rho * errors[i - 1] + Math.sqrt(1 - rho * rho) * random.nextGaussian());
        return errors;
    }

    private Path series(double[] y) throws IOException {
        return Cli.file(folder.resolve("d.csv"), "x,y", y.length, i -> i + "," + y[i]);
    }

    @Test
    @Tag("long")
    void correlatedCountsAreFittedAsSuchButARhythmIsNot() throws IOException {
        double[] errors = autoregression(0.8);
        fit("poisson", series(Fixtures.tabulate(200, i -> Math.rint(2000 * Math.exp(0.3 * errors[i])))));
        assertThat(Cli.summary(folder).at("/noise/model").asText()).contains("correlated");
        assertThat(Cli.summary(folder).get("loo").has("elpd")).isTrue();

        double[] rhythm = Fixtures.tabulate(
                200, i -> Math.rint(Math.pow(10 + 3 * Math.sin(0.3 * i) + random.nextGaussian() / 2, 2)));
        // A short run ends before its chains have shed the noise that they started with.
        Cli.run("poisson", series(rhythm), "--no-report --out", folder).succeeded();
        assertThat(Cli.summary(folder).get("modelPassed").asBoolean()).isTrue();
        assertThat(Cli.summary(folder).at("/noise/model").asText()).isEqualTo("plain");
    }

    @Test
    void countsMayHaveBothARhythmAndACorrelation() throws IOException {
        double[] errors = autoregression(0.7);
        double[] counts =
                Fixtures.tabulate(80, i -> Math.rint(2000 * Math.exp(0.3 * errors[i]) * (2 + Math.sin(0.6 * i))));
        assertThat(fit("poisson", series(counts)).out()).contains("correlated (neighbours err alike)");

        double[] slope = Fixtures.tabulate(80, i -> Math.rint(Math.pow(10 + 0.05 * i + random.nextGaussian() / 2, 2)));
        assertThat(fit("poisson", series(slope)).out()).contains("The noise is plain");
    }

    @Test
    void theMotorcyclesNoiseVariesAndNothingIsSaidOfOtherKinds() throws IOException {
        Cli run = Cli.run("normal", Fixtures.path("motorcycle.csv"), "--warmup 2000 --iterations 3000 --out", folder)
                .succeeded();
        assertThat(run.out()).contains("The noise is varying (its size changes along x), with a probability of");
        assertThat(run.out() + run.err()).doesNotContain("median", "rho", "inverse_nu", "(s)", "The model fails");
        Map<String, double[]> curve = Fixtures.columns(folder.resolve("curve.csv"));
        assertThat(curve.get("sigma")[50]).as("before the impact").isLessThan(4);
        assertThat(curve.get("sigma")[270]).as("at the rebound").isGreaterThan(20);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Size of the noise");
    }

    @Test
    void cleanDataStayPlain() throws IOException {
        assertThat(fit("normal", series(autoregression(0))).out())
                .contains("The noise is plain")
                .doesNotContain("correlated");
        assertThat(Cli.summary(folder).at("/noise/probabilities").fieldNames())
                .toIterable()
                .containsExactly("varying", "heavy-tailed", "correlated");
    }

    @Test
    void outliersAreFlaggedInTheirOwnRowsAndLeaveTheCurveAlone() throws IOException {
        List<Integer> wild = List.of(7, 150, 333);
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,y",
                ROWS,
                i -> i * 37 % ROWS + ","
                        + (wild.contains(i) ? 40 : random.nextDouble(-1, 1) + random.nextDouble(-1, 1)));
        assertThat(fit("normal", data).out()).contains("The noise is heavy-tailed", "flags 3 rows.");
        List<String> fitted = Files.readAllLines(folder.resolve("fitted.csv"));
        assertThat(IntStream.range(0, ROWS).filter(i -> fitted.get(i + 1).contains(",true,")))
                .containsExactlyElementsOf(wild);
        assertThat(Fixtures.columns(folder.resolve("curve.csv")).get("mean"))
                .containsExactly(new double[500], within(0.5));
    }

    @Test
    void correlationWidensADifferenceAsTheoryHasIt() throws IOException {
        double[][] errors = {autoregression(0.6), autoregression(0.6)};
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "g,x,y",
                2 * ROWS,
                i -> (i % 2 == 0 ? "a," : "b,") + i / 2 + "," + errors[i % 2][i / 2]);
        double plain = widthOfDifference("plain", data);
        // √((1 + ρ)/(1 − ρ)) = 2, and three standard errors of the mean of the two ρ move it by 0.3.
        assertThat(widthOfDifference("correlated", data) / plain).isCloseTo(2, within(0.4));
        assertThat(Files.readString(folder.resolve("groups.csv")))
                .contains(",noise_model,noise_probability,", ",correlated,NA,");
    }

    private double widthOfDifference(String noise, Path data) throws IOException {
        fit("normal --compare g --knots uniform:1,1 --noise " + noise, data);
        Map<String, double[]> difference = Fixtures.columns(folder.resolve("difference.csv"));
        return difference.get("upper")[250] - difference.get("lower")[250];
    }

    @Test
    void correlatedNoiseComesWithItsCaveatAndIsPredictedAtItsFullSize() throws IOException {
        Path data = series(autoregression(0.7));
        assertThat(fit("normal", data).out())
                .containsPattern("The noise is correlated.*signal.*the intervals allow for both");
        // Three standard errors: √((1 − ρ²)/n) for ρ, and 1.96·√((1 + ρ²)/(1 − ρ²)/2n) for the half-width.
        assertThat(Cli.summary(folder).at("/noise/rho/mean").asDouble()).isCloseTo(0.7, within(0.11));
        Map<String, double[]> predicted =
                Fixtures.columns(Cli.run("predict", folder, data).succeeded().out());
        assertThat(predicted.get("predictive_upper")[200] - predicted.get("mean")[200])
                .isCloseTo(1.96, within(0.36));
    }

    @Test
    void overdispersedCountsFallInTheirPredictiveIntervals() throws IOException {
        // Geometric counts are negative binomial with θ = 1; these have a mean of 10 for each unit of exposure.
        Path data = Cli.file(folder.resolve("d.csv"), "x,y,e", ROWS, i -> {
            int exposure = 1 + i % 4;
            return i + "," + (int) (random.nextExponential() / Math.log1p(0.1 / exposure)) + "," + exposure;
        });
        assertThat(fit("poisson --exposure e", data).out()).contains("The noise is overdispersed");
        // Three standard errors, of about √(2/n) each.
        assertThat(Cli.summary(folder).at("/noise/theta/mean").asDouble()).isCloseTo(1, within(0.21));
        double[] counts = Fixtures.columns(data).get("y");
        double[] upper = Fixtures.columns(Cli.run("predict", folder, data, "--level 0.8")
                        .succeeded()
                        .out())
                .get("predictive_upper");
        assertThat(IntStream.range(0, ROWS).filter(i -> counts[i] > upper[i]).count() / (double) ROWS)
                .isCloseTo(0.1, within(3 * Math.sqrt(0.1 * 0.9 / ROWS)));
    }

    @ParameterizedTest
    @CsvSource({
        "normal --coef-prior bic, plain, plain",
        "poisson --coef-prior bic, plain, plain",
        "normal --coef-prior unit-information --noise auto, auto, heavy-tailed",
        "poisson --coef-prior bic --noise overdispersed, overdispersed, overdispersed"
    })
    void thePapersPriorsHavePlainNoiseUnlessAsked(String command, String setting, String model) throws IOException {
        fit(
                command,
                Cli.file(
                        folder.resolve("d.csv"), "x,y", 80, i -> i + "," + (i % 20 == 9 ? 90 : random.nextInt(8, 16))));
        JsonNode summary = Cli.summary(folder);
        assertThat(summary.at("/settings/noise").asText()).isEqualTo(setting);
        assertThat(summary.at("/noise/model").asText()).isEqualTo(model);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal --noise correlated|needs at least 8 distinct x values, but there are 6",
                "normal --noise overdispersed|any of varying, heavy-tailed, correlated",
                "normal --noise plain,varying|--noise must be",
                "poisson --noise varying|any of overdispersed, correlated",
                "events --time x --domain 0,9 --noise correlated|auto, plain or trials"
            })
    void aNoiseThatCannotApplyIsRefused(String command, String message) throws IOException {
        Cli.run(command, series(new double[] {1, 4, 2, 8, 5, 7}), "--out", folder.resolve("out"))
                .refused(message);
    }

    @Test
    void tooFewPointsAreNotJudged() throws IOException {
        assertThat(fit("normal", series(new double[] {1, 4, 2, 8, 5, 7})).out())
                .contains("too few or too exact to judge the noise");
    }
}
