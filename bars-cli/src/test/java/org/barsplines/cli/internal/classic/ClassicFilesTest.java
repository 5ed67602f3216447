package org.barsplines.cli.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.cli.Cli;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"poisson, 1, 2.58, 1.8, 130, 0.5", "normal, 100, 179, 140, 5, 1"})
    void theSevenFilesHaveTheirLayoutAndUnits(
            String model, double first, double last, double peak, double height, double scale) throws IOException {
        Classic classic = new Classic(folder);
        classic.run(model, "burn-in_iterations = 50").succeeded();
        double[][] params = classic.read("sampled_params");
        double[][] mu = classic.read("sampled_mu");
        double[][] grid = classic.read("sampled_mu-grid");
        double[][] knots = classic.read("sampled_knots");
        assertThat(params).hasDimensions(300, 6);
        assertThat(mu).hasDimensions(300, 80);
        assertThat(grid).hasDimensions(300, 41);
        double[] y = classic.column(model.equals("poisson") ? "counts" : "points", 1);
        int mode = 0;
        for (int i = 0; i < 300; i++) {
            assertThat(List.of(params[i][0], knots[i][0])).containsOnly(50.0 + i);
            assertThat(List.of(params[i][5], knots[i][1])).containsOnly(knots[i].length - 2.0);
            assertThat(Arrays.stream(knots[i]).skip(2)).isSorted().allMatch(x -> x > first - 0.011 && x < last + 0.011);
            assertThat(params[i][2]).isCloseTo(logLikelihood(y, mu[i]), within(1e-6));
            assertThat(params[i][1]).isCloseTo(params[i][2] - (params[i][5] + 1.5) * Math.log(80), within(1e-6));
            assertThat(params[i][4] * scale)
                    .isCloseTo(Arrays.stream(mu[i]).max().orElseThrow(), withinPercentage(5));
            assertThat(new double[] {grid[i][0], grid[i][40]})
                    .containsExactly(new double[] {mu[i][0], mu[i][79]}, within(1e-9));
            mode = params[i][1] > params[mode][1] ? i : mode;
        }
        for (String fits : List.of("mu", "mu-grid")) {
            double[][] summary = classic.read("summary_" + fits);
            int points = fits.equals("mu") ? 80 : 41;
            assertThat(summary).hasDimensions(3, points);
            assertThat(summary[0]).containsExactly(new Domain(first, last).grid(points), within(1e-9));
            assertThat(summary[1][20])
                    .isCloseTo(Sample.of(classic.column("sampled_" + fits, 20)).mean(), within(1e-9));
            assertThat(summary[2]).isEqualTo(classic.read("sampled_" + fits)[mode]);
        }
        double[][] summary = classic.read("summary_params");
        assertThat(summary).hasDimensions(3, 4);
        for (int row = 0; row < 3; row++) {
            Estimate estimate =
                    Sample.of(classic.column("sampled_params", row + 3)).estimate(0.95);
            assertThat(summary[row])
                    .containsExactly(
                            new double[] {estimate.lower(), estimate.upper(), estimate.mean(), params[mode][row + 3]},
                            within(1e-9));
        }
        assertThat(peak).isBetween(summary[0][0], summary[0][1]);
        assertThat(summary[1][2]).isCloseTo(height, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "poisson"})
    void everyLineHasItsExactForm(String model) throws IOException {
        new Classic(folder).run(model).succeeded();
        Map<String, String> forms = Map.of(
                "sampled_knots", "I I (R )+\n",
                "sampled_params", "I (R ){5}\n",
                "summary_params", "(R ){4}\n");
        for (String file : Classic.FILES) {
            String shapes = Files.readString(folder.resolve(file))
                    .replaceAll("-?\\d\\.\\d{12}e[-+]\\d\\d", "R")
                    .replaceAll("\\d+", "I");
            assertThat(shapes.split("(?<=\n)"))
                    .as(file)
                    .allMatch(line -> line.matches(forms.getOrDefault(file, "(R )+\n")));
        }
    }

    /**
     * Each row has a cell's mean and standard deviation over runs of release 97cd802 with the seeds 101 to 200, so that
     * deviation is the Monte Carlo error of one such run. The line "all" stands for the mean of a sampled column.
     */
    @ParameterizedTest
    @ValueSource(strings = {"normal", "poisson"})
    void agreesWithTheReleaseWithinMonteCarloError(String model) throws IOException {
        Classic classic = new Classic(folder);
        classic.run(
                        model,
                        "burn-in_iterations = 1000",
                        "sample_iterations = 20000",
                        "sampled_mu_file = none",
                        "sampled_mu-grid_file = none")
                .succeeded();
        List<String> rows = Files.readAllLines(Path.of("src/test/resources/release/classic-" + model + ".csv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",");
            double[] column = classic.column(cells[0], Integer.parseInt(cells[2]));
            double today = cells[1].equals("all") ? Sample.of(column).mean() : column[Integer.parseInt(cells[1])];
            double error = Double.parseDouble(cells[4]) * Math.sqrt(1 + 1.0 / 100);
            assertThat(today)
                    .as(row)
                    .isCloseTo(Double.parseDouble(cells[3]), within(MonteCarlo.STANDARD_ERRORS * error));
        }
    }

    /** A file of counts has one more line than there are fits. */
    private static double logLikelihood(double[] y, double[] mu) {
        return y.length > mu.length
                ? IntStream.range(0, 80)
                        .mapToDouble(i -> y[i + 1] * Math.log(mu[i]) - mu[i])
                        .sum()
                : -80
                        * Math.log(Math.sqrt(IntStream.range(0, 80)
                                        .mapToDouble(i -> Math.pow(y[i] - mu[i], 2))
                                        .sum()
                                / 80));
    }

    @Test
    void withoutParametersItWritesFourFilesToTheCurrentFolder() throws IOException, InterruptedException {
        Classic classic = new Classic(folder);
        Process process = Cli.process(Cli.BRIEF_JVM + " -Xmx256m", "classic normal", classic.points())
                .directory(folder.toFile())
                .start();
        assertThat(process.getInputStream()).isEmpty();
        assertThat(process.waitFor()).isZero();
        assertThat(folder.toFile().list()).containsOnly("points", "samp_mu", "samp_params", "summ_mu", "summ_params");
        assertThat(classic.column("samp_params", 0)).isEqualTo(Fixtures.tabulate(2000, i -> i));
    }

    /** The original's figures are rounded, which the tolerance allows for beside our own Monte Carlo error. */
    @Test
    void agreesWithALongRunOfTheOriginal() throws IOException {
        Classic classic = new Classic(folder);
        Path parameters = classic.parameters(
                "Uniform_parameter_U = 30",
                "sample_iterations = 200000",
                "burn-in_iterations = 1000",
                "sampled_mu_file = none",
                "sampled_mu-grid_file = none",
                "sampled_knots_file = none");
        Cli.run("classic normal", Fixtures.path("classic/normal.data"), parameters)
                .succeeded();
        double[][] original = {{7.73, 8.07, 7.90}, {0.904, 1.108, 1.009}, {0, 0, 2.35}};
        for (int row = 0; row < 3; row++) {
            Sample ours = Sample.of(classic.column("sampled_params", row + 3));
            double rounding = row == 1 ? 0.0005 : 0.005;
            double error = MonteCarlo.STANDARD_ERRORS * ours.standardError();
            assertThat(ours.mean()).isCloseTo(original[row][2], within(error + rounding));
            if (row < 2) {
                // A 2.5% quantile's error is about 2.7 times the mean's.
                assertThat(ours.quantile(0.025)).isCloseTo(original[row][0], within(2.7 * error + rounding));
                assertThat(ours.quantile(0.975)).isCloseTo(original[row][1], within(2.7 * error + rounding));
            }
        }
    }

    @Test
    void takesManyUnsortedAndTiedRowsWithWindowsLineEnds() throws IOException {
        Classic classic = new Classic(folder);
        double[] x = Fixtures.tabulate(25_000, i -> i * 7919 % 1000);
        Path data = Files.writeString(
                folder.resolve("data"),
                IntStream.range(0, x.length)
                        .mapToObj(i -> x[i] + " " + (x[i] + i % 3) + "\r\n")
                        .collect(Collectors.joining()));
        Path parameters = classic.parameters("sampled_mu_file = none");
        Files.writeString(parameters, Files.readString(parameters).replace("\n", "\r\n"));
        Cli.run("classic normal", data, parameters).succeeded();
        assertThat(classic.read("summary_mu")[0]).isEqualTo(x);
        assertThat(classic.read("summary_mu")[1])
                .containsExactly(Fixtures.tabulate(x.length, i -> x[i] + 1), within(0.2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal | 1 2;2 x;3 4;4 5;5 6 | line 2",
                "normal | 1 2;2 3;3;4 5;5 6 | line 3",
                "normal | 1 2;2 3;3 NA;4 5;5 6 | line 3",
                "normal | 1 2;2 3 | at least 4 points",
                "poisson | 4 1;1 2;2 -3;3 4;4 5 | line 3",
                "poisson | 9 1;1 2;2 3;3 4;4 5 | number of bins, which is 4",
                "poisson | 4 0;1 2;2 3;3 4;4 5 | trials"
            })
    void namesAFaultAndLeavesEarlierResultsAlone(String model, String data, String message) throws IOException {
        Path earlier = Files.writeString(folder.resolve("summary_mu"), "earlier");
        Cli.run(
                        "classic",
                        model,
                        Files.writeString(folder.resolve("data"), data.replace(';', '\n')),
                        new Classic(folder).parameters())
                .refused(message);
        assertThat(earlier).hasContent("earlier");
        assertThat(folder.toFile().list()).containsOnly("data", "params", "summary_mu");
    }

    @Test
    void refusesToOverwriteItsInputOrToWriteNowhere() throws IOException {
        Classic classic = new Classic(folder);
        classic.run("normal", "summary_mu_file = " + folder.resolve("points")).refused("already reads or writes");
        classic.run("normal", "summary_mu_file = " + folder.resolve("no/such")).refused("folder does not exist");
        assertThat(folder.toFile().list()).containsOnly("points", "params");
    }

    @Test
    void whatAKilledRunLeftIsRemovedUnlessARunStillHoldsIt() throws IOException {
        Path left = Files.writeString(folder.resolve(".sampled_mu.writing-12"), "1 2");
        Path held = Files.writeString(folder.resolve(".other.writing-13"), "1 2");
        try (FileChannel channel = FileChannel.open(held, StandardOpenOption.WRITE)) {
            channel.lock();
            new Classic(folder).run("normal").succeeded();
        }
        assertThat(left).doesNotExist();
        assertThat(held).exists();
    }
}
