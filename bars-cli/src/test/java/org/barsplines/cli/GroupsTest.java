package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.barsplines.core.summary.QValues;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsTest {
    @TempDir
    Path folder;

    private static String row(String group, int i, double lift) {
        return group + "," + i + ","
                + (Math.sin(i / 9.0) + (i >= 30 ? lift * (i - 30) / 30 : 0) + 0.2 * Math.sin(i * i * group.hashCode()))
                + "," + i % 3;
    }

    private Path data() throws IOException {
        return Cli.file(
                folder.resolve("d.csv"),
                "g,x,y,z",
                122,
                i -> i < 120 ? row(i % 2 == 0 ? "=a" : "b", i / 2, 3 * (i % 2)) : row("tiny", i, 0));
    }

    @Test
    void aBadGroupDoesNotStopTheRestAndEachGetsWhatItWouldAlone() throws IOException {
        Cli run = Cli.run("normal", data(), "--by g --covariates z", Cli.SHORT, "--out", folder);
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("error: g tiny: ", "points");
        assertThat(Files.readAllLines(folder.resolve("groups.csv")))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("g,status,rows,peak_location,")
                                .contains("max_rhat"),
                        line -> assertThat(line).startsWith("'=a,ok,60,"),
                        line -> assertThat(line).startsWith("b,ok,60,"),
                        line -> assertThat(line).startsWith("tiny,failed,2,NA,"));
        Path alone = Cli.file(folder.resolve("b.csv"), "g,x,y,z", 60, i -> row("b", i, 3));
        Cli.run("normal", alone, "--covariates z --threads 1", Cli.SHORT, "--out", folder.resolve("b"))
                .succeeded();
        for (String name : List.of("curve.csv", "draws.csv")) {
            assertThat(Files.readAllLines(folder.resolve(name)).stream()
                            .filter(line -> line.startsWith("b,"))
                            .map(line -> line.substring(2)))
                    .isEqualTo(Files.readAllLines(folder.resolve("b").resolve(name)).stream()
                            .skip(1)
                            .toList());
        }
        assertThat(Fixtures.columns(
                                Cli.run("predict", folder, alone).succeeded().out())
                        .get("mean"))
                .isEqualTo(Fixtures.columns(folder.resolve("b/fitted.csv")).get("mean"));
        assertThat(Cli.run("predict", folder, Files.writeString(alone, "x,z\n1,0\n"))
                        .succeeded()
                        .out()
                        .lines())
                .hasSize(3);
        Cli.run("predict", folder, data()).refused("no fit for group tiny");
    }

    @Test
    void compareFindsWhereTheCurvesPart() throws IOException {
        assertThat(Cli.run("normal", data(), "--compare g --iterations 5000 --out", folder)
                        .out())
                .contains("=a less b", "b is higher over");
        assertThat(Files.readAllLines(folder.resolve("difference.csv")))
                .hasSize(501)
                .first()
                .isEqualTo("first,second,x,mean,lower,upper,band_lower,band_upper");
        JsonNode difference = Cli.summary(folder).at("/differences/0");
        assertThat(difference.get("stretches")).hasSize(1);
        assertThat(difference.at("/stretches/0/from").asDouble()).isBetween(28.0, 38.0);
        assertThat(difference.at("/peakHeight/upper").asDouble()).isNegative();
        Cli.run("normal", Fixtures.path("motorcycle.csv"), Cli.SHORT, "--noise plain --out", folder)
                .succeeded();
        assertThat(folder.resolve("difference.csv")).doesNotExist();
    }

    @Test
    void everyPairOfEveryGroupIsJudgedInOneFamily() throws IOException {
        List<String> levels = List.of("a", "b", "c");
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "unit,g,x,y,z",
                540,
                i -> i / 180 + "," + row(levels.get(i / 60 % 3), i % 60, i / 60 == 5 ? 3 : 0));
        Cli run = Cli.run("normal", data, "--by unit --compare g --x x --y y --noise plain", Cli.SHORT, "--out", folder)
                .succeeded();
        assertThat(run.out()).contains("2 of 9 pairs differ at a false discovery rate of 5%, and ");
        List<String[]> lines = Files.readAllLines(folder.resolve("comparisons.csv")).stream()
                .map(line -> line.split(",", 7))
                .toList();
        assertThat(lines.get(0)).startsWith("unit", "first", "second", "p", "q", "differs");
        assertThat(lines.stream().filter(cells -> cells[5].equals("true")))
                .allMatch(cells -> cells[6].contains("c higher over "))
                .map(cells -> cells[0] + cells[1] + cells[2])
                .containsExactly("1ac", "1bc");
        double[] q = QValues.of(lines.stream()
                .skip(1)
                .mapToDouble(cells -> Double.parseDouble(cells[3]))
                .toArray());
        JsonNode summary = Cli.summary(folder);
        assertThat(summary.at("/discoveries/differences/found").asInt()).isEqualTo(2);
        for (int pair = 0; pair < 9; pair++) {
            JsonNode difference = summary.at("/differences/" + pair);
            assertThat(q[pair])
                    .isEqualTo(Double.parseDouble(lines.get(pair + 1)[4]))
                    .isEqualTo(difference.get("q").asDouble());
            assertThat(difference.get("stretches").isEmpty())
                    .isEqualTo(difference.get("p").asDouble() > 0.05);
        }
    }

    @Test
    void curvesThatShareNoRangeAreNotTested() throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "g,x,y,z", 60, i -> row(i < 30 ? "a" : "b", i, 0));
        Cli run = Cli.run("normal", data, "--compare g --x x --y y --noise plain", Cli.SHORT, "--out", folder);
        assertThat(run.succeeded().out()).contains("share no range").doesNotContain("differ at");
        assertThat(Files.readAllLines(folder.resolve("comparisons.csv")).get(1)).startsWith("a,b,NA,NA,false,");
    }

    @Test
    void theStnNeuronFiresFasterOnTheLeft() throws IOException {
        Cli.run(
                        "events",
                        Fixtures.path("spikes-stn.csv"),
                        "--time time --domain -1,1 --compare condition --iterations 3000 --out",
                        folder)
                .succeeded();
        assertThat(Cli.summary(folder).at("/differences/0/meanDifference").asDouble())
                .isCloseTo(23, within(1.5));
    }

    @ParameterizedTest
    @CsvSource({"tbass --y y --x x,sensitivity.csv", "msim --curve z --shapes 1-2,curves.csv"})
    void theOtherModelsTakeGroupsToo(String command, String file) throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "g,x,y,z", 120, i -> row(i % 2 == 0 ? "a" : "b", i / 2, 0));
        Cli.run(command, data, "--by g --warmup 50 --iterations 50 --out", folder)
                .succeeded();
        assertThat(Files.readString(folder.resolve(file))).startsWith("g,").contains("\na,", "\nb,");
        assertThat(Cli.run("predict", folder, data).succeeded().out())
                .startsWith("g,")
                .contains("\nb,");
        Cli.run(command, data, "--compare g").refused("--by");
    }
}
