package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands binomial and gamma. */
class FamilyCommandsTest {
    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1);

    private Path text(String lines) throws IOException {
        return Files.writeString(folder.resolve("text.csv"), lines.replace(' ', '\n') + "\n");
    }

    /** The data are Milicer and Szczotka's (1966), via R's MASS. Its glm gives 13.01 ± 0.04, and mgcv 12.95. */
    @Test
    void halfOfTheGirlsHaveReachedMenarcheAtThirteen() throws IOException {
        Path data = Path.of("src/test/resources/cases/menarche.csv");
        Fitted fit = Fitted.of(
                folder,
                "binomial",
                data,
                "--x Age --y Menarche --trials Total --crossing 0.5 --noise plain",
                Fitted.BRIEF);
        assertThat(fit.number("/crossing/mean")).isCloseTo(12.98, within(0.08));
        assertThat(fit.number("/crossing/upper") - fit.number("/crossing/lower"))
                .isBetween(0.12, 0.3);
        assertThat(fit.sheet("curve.csv").get("mean")[499]).isBetween(0.99, 1.0);
        assertThat(fit.sheet("fitted.csv").get("mean")[24]).isBetween(1040.0, 1049.0);
        assertThat(fit.report()).contains("crosses 0.5 at (Age)", "log odds", "as many trials as the rows nearby");
        fit.assertRoundTrip(data);
        assertThat(fit.predict(text("Age 13")).get("mean")[0]).isCloseTo(0.5, within(0.04));
        Cli.run("predict", fit.folder(), text("Age,Total 13,10 14,2.5")).refused("line 3", "whole number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "binomial|x,y,trials 3,1,5 1,9,5 2,1,5|line 3, column 'y'|here 5, but is 9",
                "binomial|x,y,trials 0,0,0 3,1,5 1,1,0 2,1,5|line 4, column 'y'|0 in a row of no trials",
                "binomial|x,y,trials 3,1,5 1,1,-5 2,1,5|line 3, column 'trials'|-5",
                "binomial|x,y,trials 3,1,5 1,0.2,5 2,1,5|line 3, column 'y'|whole number",
                "binomial|x,y 1,0 2,1 3,2|line 4, column 'y'|0 or 1, unless the trials are given",
                "binomial|x,y 1,left 2,right 3,left 4,up|line 5, column 'y'|'up' is a third label",
                "binomial|x,y 1,left 2,left 3,left|line 2, column 'y'|the only label",
                "binomial --trials 0|x,y 1,0 2,1 3,0|--trials|positive",
                "binomial --trials 2.5|x,y 1,0 2,1 3,0|--trials|whole number",
                "binomial --trials n|x,y 1,0 2,1 3,0|--trials|'n'",
                "binomial --noise overdispersed|x,y 1,0 2,1 3,0 4,1|overdispersed|noise",
                "gamma|x,y 1,2 2,0 3,1|line 3, column 'y'|must be positive",
                "gamma --noise overdispersed|x,y 1,2 2,3 3,1|--noise|correlated"
            })
    void badInputIsRefusedWithItsLine(String command, String lines, String place, String cause) throws IOException {
        Cli.run(command, text(lines), "--out", folder.resolve("out")).refused(place, cause);
    }

    @ParameterizedTest
    @CsvSource({"FALSE,TRUE,false", "False,True,false", "no,Yes,false", "alive,dead,true"})
    void labelsAndBooleansAreZerosAndOnes(String failure, String success, boolean named) throws IOException {
        // The first row is a success, and one group has nothing else.
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "arm,dose,outcome",
                60,
                i -> i / 40 + "," + i % 40 + "," + (i % 5 == 0 || i >= 40 ? success : failure));
        Fitted fit = Fitted.of(folder, "binomial", data, "--by arm --knots uniform:0,0");
        assertThat(fit.sheet("fitted.csv").get("mean")[20]).isCloseTo(0.2, within(0.05));
        assertThat(fit.sheet("fitted.csv").get("mean")[50]).isGreaterThan(0.9);
        assertThat(fit.said().contains("the probability that outcome is '" + success + "'"))
                .isEqualTo(named);
        fit.assertRoundTrip(data);
    }

    @Test
    void aRowOfNoTrialsIsKeptButHasNoSay() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"), "x,y,trials", 12, i -> i + (i == 3 ? ",0,0" : "," + (4 + i % 3) + ",10"));
        Fitted fit = Fitted.of(folder, "binomial", data);
        assertThat(fit.sheet("fitted.csv").get("mean")[3]).isZero();
        assertThat(fit.sheet("fitted.csv").get("mean")[4]).isCloseTo(5, within(0.7));
        fit.assertRoundTrip(data);
    }

    @ParameterizedTest
    @CsvSource({"poisson, --y y", "binomial, --y y --trials 20", "gamma, --y y"})
    void everyFamilyTakesCovariatesAndFactors(String command, String options) throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "x,z,site,y", 120, i -> {
            double z = random.nextGaussian();
            double eta = 0.5 * Math.sin(i / 20.0) + 0.4 * z - (i % 3 == 2 ? 0.7 : 0);
            return i + "," + z + "," + "abc".charAt(i % 3) + "," + Fitted.simulate(command, eta, random);
        });
        Fitted fit = Fitted.of(folder, command, data, "--x x --covariates z,site --noise plain", options, Fitted.BRIEF);
        for (Map.Entry<String, Double> effect :
                Map.of("z", 0.4, "site[b]", 0.0, "site[c]", -0.7).entrySet()) {
            String at = "/covariates/" + effect.getKey();
            double width = fit.number(at + "/upper") - fit.number(at + "/lower");
            assertThat(width).isLessThan(0.5);
            assertThat(fit.number(at + "/mean")).as(at).isCloseTo(effect.getValue(), within(width));
        }
        assertThat(fit.report()).contains("data less the other terms");
        fit.assertRoundTrip(data);
        Map<String, double[]> predicted = fit.predict(data);
        double[] y = Fixtures.columns(data).get("y");
        assertThat(IntStream.range(0, 120)
                        .filter(i -> y[i] < predicted.get("predictive_lower")[i]
                                || y[i] > predicted.get("predictive_upper")[i]))
                .hasSizeLessThan(13);
        Cli.run("predict", fit.folder(), text("x,z,site 1,0,d")).refused("line 2", "'d'");
    }

    @Test
    void theOldExamplesCommandWorksOnTheBuiltInModel() throws IOException {
        Path data = Path.of("src/test/resources/release-plugin/hits.csv");
        Fitted fit = Fitted.of(folder, "binomial", data, "--y hits --compare session");
        assertThat(fit.said()).contains("after is higher over", "The pair differs");
        fit.assertRoundTrip(data);
        assertThat(fit.predict(text("contrast,trials 0.5,20")).get("mean")[0]).isCloseTo(7.5, within(1.5));
    }

    /** The plug-in simulated its predictive intervals, so they may differ by a count. */
    @ParameterizedTest
    @ValueSource(strings = {"d6d36ad/binomial", "97cd802/binomial", "97cd802/binomial-compare"})
    void modelsThatTheOldExampleSavedPredictWithoutIt(String name) {
        Path saved = Path.of("src/test/resources/saved-plugin", name);
        Map<String, double[]> predicted = Fixtures.columns(
                Cli.run("predict", saved, saved.resolve("new.csv")).succeeded().out());
        Map<String, double[]> expected = Fixtures.columns(saved.resolve("expected.csv"));
        for (String column : List.of("mean", "lower", "upper", "predictive_lower", "predictive_upper")) {
            assertThat(predicted.get(column))
                    .as(column)
                    .containsExactly(expected.get(column), within(column.startsWith("predictive") ? 1 : 1e-8));
        }
    }
}
