package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveCommandsTest {

    private final Path motorcycle = Fixtures.path("motorcycle.csv");
    private final Path coal = Fixtures.path("coal-disasters.csv");

    @TempDir
    Path folder;

    @Test
    void normalWritesTheDocumentedFiles() throws IOException {
        Cli run = Cli.run("normal", motorcycle, "--noise plain --out", folder).succeeded();
        assertThat(run.out()).contains("accel against times", "have converged");
        assertThat(run.err().lines().filter(line -> line.startsWith("warning")))
                .singleElement()
                .asString()
                .contains("The model fails", "try --noise varying");
        Map<String, double[]> curve = Fixtures.columns(folder.resolve("curve.csv"));
        assertThat(curve.keySet())
                .startsWith("x", "mean", "lower", "upper", "mode", "band_lower", "band_upper", "knot_density");
        assertThat(curve.get("x")).hasSize(500).startsWith(2.4).endsWith(57.6);
        for (int i = 0; i < 500; i++) {
            int row = i;
            assertThat(Stream.of("band_lower", "lower", "mean", "upper", "band_upper")
                            .map(name -> curve.get(name)[row]))
                    .isSorted();
        }
        assertThat(Fixtures.columns(folder.resolve("fitted.csv")).keySet())
                .containsExactly("row", "times", "accel", "mean", "lower", "upper", "outlier", "elpd", "pareto_k");
        Map<String, double[]> draws = Fixtures.columns(folder.resolve("draws.csv"));
        assertThat(draws).containsKeys(".chain", ".iteration", "knot_count", "peak_location", "peak_height", "sigma");
        assertThat(draws.get(".chain")).hasSizeBetween(4 * 750, 4 * 1500).endsWith(4);
        JsonNode summary = Cli.summary(folder);
        assertThat(summary.at("/sigma/mean").asDouble())
                .isCloseTo(Moments.mean(draws.get("sigma")), within(1e-9))
                .isBetween(21.0, 24.0);
        assertThat(Arrays.stream(curve.get("knot_density")).sum() * 55.2 / 499)
                .isCloseTo(summary.at("/knotCount/mean").asDouble(), withinPercentage(1));
        assertThat(summary.at("/diagnostics/maxRhat").asDouble()).isBetween(0.99, 1.01);
        assertThat(summary.at("/timing/samplingSeconds").asDouble()).isPositive();
        JsonNode moves = summary.at("/diagnostics/moves");
        assertThat(moves.findValuesAsText("name")).contains("birth", "death", "relocation");
        assertThat(moves.findValues("proposed").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(4 * summary.at("/settings/iterations").asLong());
    }

    @Test
    void poissonGivesCountsInFittedAndRatesInCurve() throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "t,n", 40, i -> (i + 0.5) / 10 + ",50");
        Cli.run("poisson", data, "--trials 25 --domain -1,4 --grid 6", Cli.SHORT, "--out", folder)
                .succeeded();
        assertThat(Fixtures.columns(folder.resolve("fitted.csv")).get("mean")[20])
                .isCloseTo(50, within(1.0));
        Map<String, double[]> curve = Fixtures.columns(folder.resolve("curve.csv"));
        assertThat(curve.get("x")).startsWith(-1, 0);
        assertThat(curve.get("mean")[3]).isCloseTo(20, within(0.4));
    }

    @Test
    void theSameSeedGivesTheSameBytesOnAnyNumberOfThreads() throws IOException {
        Cli one = Cli.run("poisson", coal, Cli.SHORT, "--threads 1 --out", folder.resolve("1"))
                .succeeded();
        Cli two = Cli.runWithInput(
                Files.readAllBytes(coal), "poisson -", Cli.SHORT, "--threads 2 --out", folder.resolve("2"));
        assertThat(two.out()).isEqualTo(one.out());
        for (String name : List.of("fitted.csv", "curve.csv", "draws.csv", "model.json.gz")) {
            assertThat(folder.resolve("2").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("1").resolve(name));
        }
    }

    @Test
    void aShortRunSaysSoAndWhatToTry() throws IOException {
        Cli run = Cli.run("normal", motorcycle, "--noise plain --iterations 50 --quiet --out", folder)
                .succeeded();
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .startsWith("warning: The chains have not converged")
                .contains("--iterations 20000");
        assertThat(Cli.summary(folder).at("/warnings/0").asText()).contains("not converged");
    }

    @Test
    void aPriorFileSetsTheNumberOfKnots() throws IOException {
        Path prior = Files.writeString(folder.resolve("prior.txt"), "9 0.5\n10 0.5\n");
        Cli.run(
                        "normal",
                        motorcycle,
                        Cli.SHORT,
                        "--knots file:" + prior,
                        "--noise plain --proposal beta:80 --start at:10,20 --out",
                        folder)
                .succeeded();
        assertThat(Cli.summary(folder).at("/knotCount/probabilities").fieldNames())
                .toIterable()
                .isSubsetOf("9", "10");
    }

    @Test
    void datesStayDatesAndDroppedRowsKeepTheirNumbers() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "day,mean",
                60,
                i -> LocalDate.of(2024, 1, 1).plusDays(i) + ","
                        + (i == 1 ? "NA" : -Math.pow(i - 30, 2) + 9 * Math.sin(i * i)));
        Cli run = Cli.run("normal", data, Cli.SHORT, "--domain 2024-01-01,2024-03-01 --out", folder)
                .succeeded();
        assertThat(run.err()).contains("dropped 1 of 60 rows", "line 3");
        assertThat(Files.readAllLines(folder.resolve("fitted.csv")).subList(0, 3))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("row,day,input_mean,mean,lower,upper,outlier,elpd,pareto_k"),
                        line -> assertThat(line).startsWith("1,2024-01-01,-900,"),
                        line -> assertThat(line).startsWith("3,2024-01-03,"));
        assertThat(Files.readAllLines(folder.resolve("curve.csv")).get(500)).startsWith("2024-03-01T00:00:00,");
        assertThat(Cli.summary(folder).at("/peak/location/mean").asText()).matches("2024-01-3[01]T.*");
        assertThat(Cli.summary(folder).get("rowsDropped").asInt()).isEqualTo(1);
    }

    @Test
    void aNameIsNoFormulaButANegativeNumberStaysANumber() throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "=1+1,@y", 20, i -> (i - 5) + "," + -(i * i % 7 + 1));
        Cli.run("normal", data, Cli.SHORT, "--out", folder).succeeded();
        assertThat(Files.readString(folder.resolve("fitted.csv")))
                .startsWith("row,'=1+1,'@y,mean,lower,upper,outlier,elpd,pareto_k\n1,-5,-1,-");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "--y count|no column 'count' for --y; the columns are 'year', 'disasters'",
                "--x 2 --y 2|chosen twice",
                "--x disasters|line 2, column 'year': the value must be a whole number",
                "--domain 1900,2000|line 2, column 'year': the value must be inside the domain",
                "--domain 2000,1800|lower end first",
                "--knots uniform:9,3|largest size must be at least 9",
                "--knots uniform:200,300|distinct x values",
                "--knots gamma:1|--knots must be uniform:MIN,MAX",
                "--level 95|--level must lie strictly between 0 and 1",
                "--chains 0|chains must be at least 1",
                "--grid 1|--grid must be from 2",
                "--trials 0|trials must be at least 1",
                "--trials 2 --exposure year|not both",
                "--iterations 2000000 --thin 1|raise thin",
                "--seed one|--seed",
                "--iteration 5|did you mean --iterations"
            })
    void badSettingsGetOneMessageAndLeaveNothing(String options, String message) {
        Cli.run("poisson", coal, options, "--out", folder.resolve("out")).refused(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aRowOfTotalsIsPointedOut() throws IOException {
        Path data =
                Cli.file(folder.resolve("d.csv"), "name,x,y", 9, i -> (i < 8 ? "a" : "Total") + "," + i + "," + i % 3);
        assertThat(Cli.run("normal", data, Cli.SHORT, "--out", folder)
                        .succeeded()
                        .err())
                .contains("line 10 starts with 'Total'");
    }
}
