package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves that were measured again and again. */
class SubjectCommandsTest {
    private static final Path SITKA = Path.of("../examples/data/sitka.csv");
    private static final String LONGER = "--warmup 400 --iterations 3000 --thin 5 --chains 2 --noise plain";
    private static final int SUBJECTS = 8;
    private static final int ROWS = 12;

    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] levels = Fixtures.tabulate(SUBJECTS, i -> 0.7 * random.nextGaussian());

    private static double curve(int row) {
        return Math.sin(3.0 * (row % ROWS) / ROWS);
    }

    private Path data(String command) throws IOException {
        return Cli.file(
                folder.resolve("d.csv"),
                "id,x,y",
                SUBJECTS * ROWS,
                i -> "s" + i / ROWS + "," + i % ROWS + ","
                        + Fitted.simulate(command, curve(i) + levels[i / ROWS], random));
    }

    /** R's nlme, with a random intercept and slope, gives −0.21 with a standard error of 0.15. */
    @Test
    void anArmsEffectIsThatOfAMixedModel() throws IOException {
        Fitted fit = Fitted.of(folder, "normal", SITKA, "--x Time --y size --covariates treat --subject tree", LONGER);
        String effect = "/covariates/treat[ozone]/";
        assertThat(fit.number(effect + "mean")).isCloseTo(-0.21, within(0.05));
        assertThat((fit.number(effect + "upper") - fit.number(effect + "lower")) / (2 * 1.96))
                .isCloseTo(0.15, within(0.03));
        assertThat(fit.said()).contains("79 subjects of 'tree' differ most in level", "leave out a row");
        assertThat(fit.report()).contains("shrunk towards the population");
    }

    /** In a balanced design the population's level has the t interval of the subjects' means. */
    @Test
    void thePopulationHasTheIntervalOfItsSubjects() throws IOException {
        Fitted fit = Fitted.of(folder, "normal", data("normal"), "--x x --y y --subject id", LONGER);
        Sample own = Sample.of(levels);
        Map<String, double[]> curve = fit.sheet("curve.csv");
        int middle = curve.get("x").length / 2;
        assertThat(curve.get("mean")[middle])
                .isCloseTo(Math.sin(3 * curve.get("x")[middle] / ROWS) + own.mean(), within(0.15));
        double halfWidth = 2.36 * own.standardDeviation() / Math.sqrt(SUBJECTS);
        assertThat((curve.get("upper")[middle] - curve.get("lower")[middle]) / 2 / halfWidth)
                .isBetween(0.85, 1.4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "poisson", "binomial", "gamma"})
    void knownSubjectsGetTheirOwnCurvesAndNewOnesThePopulations(String command) throws IOException {
        Path data = data(command);
        Fitted fit = Fitted.of(
                folder, command, data, "--x x --y y --subject id" + (command.equals("binomial") ? " --trials 20" : ""));
        assertThat(fit.number("/subjects/sd/level/mean")).isBetween(0.3, 1.5);
        assertThat(fit.sheet("subjects.csv")).containsKeys("subject", "x", "mean", "lower", "upper");
        Map<String, double[]> fitted = fit.sheet("fitted.csv");
        assertThat(fit.predict(data).get("mean")).containsExactly(fitted.get("mean"), within(1e-4));
        int highest = IntStream.range(0, SUBJECTS)
                .boxed()
                .max(Comparator.comparingDouble(i -> levels[i]))
                .orElseThrow();
        Map<String, double[]> rows =
                fit.predict(Files.writeString(folder.resolve("new.csv"), "id,x\ns" + highest + ",6\nnew,6\n,6\n"));
        assertThat(rows.get("mean")[0]).isGreaterThan(rows.get("mean")[1]);
        assertThat(rows.get("mean")[2]).isEqualTo(rows.get("mean")[1]);
        assertThat(rows.get("predictive_lower")[1]).isLessThan(rows.get("predictive_lower")[0]);
        assertThat(fit.predict(Files.writeString(folder.resolve("x.csv"), "x\n6\n"))
                        .get("mean")[0])
                .isCloseTo(rows.get("mean")[1], within(1e-9));
    }

    /** A shift of 0.4 is plain within subjects, and lost among levels that differ by 0.7. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aComparisonPairsSubjectsByTheirNames(boolean paired) throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "arm,id,x,y", 2 * SUBJECTS * ROWS, i -> {
            int arm = i / (SUBJECTS * ROWS);
            int subject = i / ROWS % SUBJECTS;
            return "ab".charAt(arm) + ",s" + (paired ? subject : i / ROWS) + "," + i % ROWS + ","
                    + Fitted.simulate("normal", curve(i) + levels[subject] + 0.4 * arm, random);
        });
        Fitted fit = Fitted.of(folder, "normal", data, "--x x --y y --subject id --compare arm --no-report", LONGER);
        assertThat(fit.sheet("comparisons.csv").get("p")[0] < 0.05).isEqualTo(paired);
    }

    @Test
    void aForgottenColumnIsNamed() throws IOException {
        Fitted fit = Fitted.of(folder, "normal", SITKA, "--x Time --y size");
        assertThat(fit.json("/modelPassed").asBoolean()).isFalse();
        assertThat(fit.said()).contains("within 'tree'", "--subject tree");
    }

    @Test
    void soAreRunsThroughTheSameX() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,y",
                SUBJECTS * ROWS,
                i -> i % ROWS + "," + Fitted.simulate("poisson", curve(i) + levels[i / ROWS], random));
        assertThat(Fitted.of(folder, "poisson", data).said()).contains("each run through x", "--subject");
    }

    @Test
    void labelsThatExplainNothingPass() throws IOException {
        Arrays.fill(levels, 0);
        assertThat(Fitted.of(folder, "normal", data("normal"), "--x x --y y").said())
                .doesNotContain("--subject");
    }

    @Test
    void twoSubjectsAreNoPopulation() {
        assertThat(Cli.run("normal", SITKA, "--x Time --y size --subject treat --out", folder.resolve("out"))
                        .err())
                .contains("at least 3 subjects");
    }
}
