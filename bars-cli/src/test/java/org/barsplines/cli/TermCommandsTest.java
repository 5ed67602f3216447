package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Further smooths, periods, seasons, monotone curves and crossings. */
class TermCommandsTest {
    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1);

    private Fitted fit(String command, Path data, Object options) {
        return Fitted.of(
                folder,
                command,
                data,
                "--x x --y y --noise plain" + (command.equals("binomial") ? " --trials 20" : ""),
                options);
    }

    private static double roundTheCircle(double degrees) {
        return Math.IEEEremainder(degrees, 360);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "binomial"})
    void smoothsAreFoundAndTabled(String command) throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "x,bent,idle,y", 120, i -> {
            double bent = random.nextDouble();
            return i + "," + bent + "," + random.nextDouble() + ","
                    + Fitted.simulate(command, i / 60.0 - 1 + Math.cos(2 * Math.PI * bent), random);
        });
        Fitted fit = fit(command, data, "--smooths bent,idle " + Fitted.BRIEF);
        assertThat(fit.json("/terms").findValuesAsText("name")).containsExactly("x", "bent", "idle");
        assertThat(fit.number("/terms/1/curved")).isGreaterThan(0.95);
        assertThat(fit.number("/terms/2/flat")).isGreaterThan(0.5);
        Map<String, double[]> terms = fit.sheet("terms.csv");
        assertThat(terms).containsKeys("term", "lower", "upper", "band_lower", "band_upper", "slope");
        int points = terms.get("x").length / 3;
        double[] truth = Fixtures.tabulate(points, i -> Math.cos(2 * Math.PI * terms.get("x")[points + i]));
        assertThat(Arrays.copyOfRange(terms.get("mean"), points, 2 * points)).containsExactly(truth, within(0.5));
        assertThat(fit.report()).contains("The term bent", "the other terms at their average");
        assertThat(fit.said()).doesNotContain("told apart");
        fit.assertRoundTrip(data);
    }

    @Test
    void termsThatGoTogetherAreNamedInTheirGroup() throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "g,x,twin,y", 160, i -> {
            double x = i / 2 / 80.0;
            double twin = i % 2 == 0 ? x + 0.005 * random.nextGaussian() : random.nextDouble();
            return "ab".charAt(i % 2) + "," + x + "," + twin + "," + Fitted.simulate("normal", x + twin, random);
        });
        Fitted fit = fit("normal", data, "--smooths twin --compare g");
        assertThat(fit.run().err().lines().filter(line -> line.contains("the terms x and twin cannot be told apart")))
                .singleElement()
                .asString()
                .contains("g a:");
        assertThat(fit.sheet("terms.csv")).containsKeys("g", "term");
        fit.assertRoundTrip(data);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "poisson"})
    void aPeakAtTheSeamIsOneClearPeak(String command) throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,y",
                72,
                i -> i * 5 + "," + Fitted.simulate(command, Math.cos(Math.toRadians(i * 5)), random));
        Fitted fit = fit(command, data, "--period 360 --crossing half");
        assertThat(fit.json("/peak/shape").asText()).isEqualTo("single");
        assertThat(roundTheCircle(fit.number("/peak/location/mean"))).isCloseTo(0, within(20.0));
        assertThat(fit.number("/peak/location/upper") - fit.number("/peak/location/lower"))
                .isBetween(1.0, 70.0);
        // On the way up to the peak. Halfway between e and 1/e is 64 degrees before it.
        assertThat(roundTheCircle(fit.number("/crossing/mean")))
                .isCloseTo(command.equals("normal") ? -90 : -64, within(15.0));
        Map<String, double[]> turns = fit.predict(Files.writeString(data, "x\n10\n370\n-350\n"));
        assertThat(turns.get("mean")).containsOnly(new double[] {turns.get("mean")[0]}, within(1e-9));
    }

    /** The first peak is just before the seam and the second just after. */
    @Test
    void peaksAreComparedTheShortWayRound() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "g,x,y",
                144,
                i -> "ab".charAt(i % 2) + "," + i / 2 * 5 + ","
                        + Fitted.simulate(
                                "normal", 3 * Math.cos(Math.toRadians(i / 2 * 5 + (i % 2 == 0 ? 25 : -25))), random));
        Fitted fit = fit("normal", data, "--period 360 --compare g");
        assertThat(fit.sheet("comparisons.csv").get("peak_location_difference")[0])
                .isCloseTo(-50, within(20.0));
        fit.assertRoundTrip(data);
    }

    @Test
    void aYearlySeasonInDatesIsNamedFittedAndCarriedOn() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "g,x,y",
                144,
                i -> i % 2 + "," + LocalDate.of(2010, 1, 1).plusMonths(i / 2) + ","
                        + Fitted.simulate("gamma", i / 288.0 + Math.cos(i / 2 * Math.PI / 6), random));
        assertThat(fit("gamma", data, "--knots uniform:0,0").said()).contains("give --season year");
        Fitted fit = fit("gamma", data, "--season year --by g");
        assertThat(fit.number("/groups/0/terms/1/period")).isCloseTo(365.2425, within(1e-9));
        assertThat(fit.number("/groups/0/cv/mean")).isCloseTo(0.2, within(0.06));
        fit.assertRoundTrip(data);
        double[] next = fit.predict(Files.writeString(data, "g,x\n0,2016-01-01\n0,2016-07-01\n"))
                .get("mean");
        assertThat(Math.log(next[0] / next[1])).isCloseTo(2, within(0.4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "binomial"})
    void doseResponsesFallAndTheirMidpointsAreCompared(String command) throws IOException {
        double[] doses = {0, 0.1, 0.3, 1, 3, 10, 30, 100, 300};
        Path data = Cli.file(folder.resolve("d.csv"), "drug,x,y", 108, i -> {
            double dose = doses[i / 12];
            double eta = 5 / (1 + Math.pow(dose / (i % 2 == 0 ? 2 : 10), 1.5)) - 2.5;
            return "ab".charAt(i % 2) + "," + dose + "," + Fitted.simulate(command, eta, random);
        });
        Fitted fit = fit(command, data, "--log-x --monotone down --crossing half --compare drug");
        assertThat(fit.said()).contains("x = 0 is placed at 0.01", "crosses halfway at (x)");
        assertThat(fit.number("/groups/0/crossing/mean")).isCloseTo(2, withinPercentage(30));
        assertThat(fit.number("/groups/1/crossing/mean")).isCloseTo(10, withinPercentage(30));
        assertThat(fit.number("/differences/0/crossing/mean")).isCloseTo(-8, within(3.0));
        double[] curves = fit.sheet("curve.csv").get("mean");
        assertThat(Arrays.stream(curves, 0, curves.length / 2)
                        .map(value -> -value)
                        .toArray())
                .isSorted();
        assertThat(fit.sheet("fitted.csv").get("x")[0]).isZero();
        fit.assertRoundTrip(data);
    }

    @Test
    void aGroupThatNeverCrossesKeepsItsColumns() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "g,x,y",
                60,
                i -> "ab".charAt(i % 2) + "," + i + "," + Fitted.simulate("normal", i % 2 * i / 6.0, random));
        Fitted fit = fit("normal", data, "--crossing 5 --compare g");
        assertThat(fit.run().out()).containsPattern("a +never ");
        assertThat(fit.sheet("groups.csv").get("crossing_probability")).containsExactly(0, 1);
        assertThat(fit.sheet("groups.csv").get("crossing")[1]).isCloseTo(30, within(1.0));
    }

    @Test
    void eventsAreFoldedOverTheirPeriod() throws IOException {
        // Bursts about every even second, in the first unit, and every odd one.
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "unit,time",
                600,
                i -> i % 2 + "," + (20 + i % 2 + 2 * random.nextInt(10) + 0.25 * random.nextGaussian()) % 20);
        Fitted fit = Fitted.of(folder, "events", data, "--domain 0,20 --period 2 --by unit");
        double[] peaks = fit.sheet("groups.csv").get("peak_location");
        assertThat(Math.IEEEremainder(peaks[0], 2)).isCloseTo(0, within(0.15));
        assertThat(peaks[1]).isCloseTo(1, within(0.15));
        assertThat(fit.sheet("groups.csv").get("area")).containsExactly(new double[] {30, 30}, within(1.5));
        double[] rates =
                fit.predict(Files.writeString(data, "unit,time\n1,1\n1,41\n")).get("mean");
        assertThat(rates[1]).isCloseTo(rates[0], within(1e-9)).isCloseTo(48, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--season year|needs dates",
                "--period -1|must be positive",
                "--period z=3|add it to --smooths",
                "--period 3 --log-x|cannot go with --log-x",
                "--monotone sideways|up or down",
                "--monotone up --period 5|periodic",
                "--season 4 --period 5|season",
                "--smooths x|'x'",
                "--smooths w|--smooths",
                "--crossing most|--crossing"
            })
    void termsThatMakeNoSenseAreRefusedOnce(String options, String cause) throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "g,x,z,y",
                40,
                i -> i % 2 + "," + (i + 1) + "," + i * i % 11 + "," + i * i % 7);
        Cli.run("normal", data, "--x x --y y --by g", options, "--out", folder.resolve("out"))
                .refused(cause);
    }

    @Test
    void theMonthsOfAGrowingSeasonAreNotTakenForSubjects() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,month,y",
                240,
                i -> i + "," + i % 12 + ","
                        + Fitted.simulate("normal", i / 20.0 + (1 + i / 400.0) * Math.cos(i * Math.PI / 6), random));
        assertThat(fit("normal", data, "--season 12").said()).doesNotContain("--subject");
    }
}
