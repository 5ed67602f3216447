package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MsimCommandTest {
    private static final String SHORT = "--warmup 100 --iterations 100 --chains 2 --shapes 2";

    @TempDir
    Path folder;

    private static String value(int trace, int point) {
        double u = point - 25 - trace;
        return trace == 3 && point > 50
                ? ""
                : String.valueOf((1 + trace % 3) * Math.exp(-u * u / (trace % 2 == 0 || u < 0 ? 20 : 150))
                        + 0.03 * Math.sin(7.0 * point * point + trace));
    }

    @Test
    void longAndWideTablesGiveTheSameCurvesAndPredictAgrees() throws IOException {
        Path wide = Cli.file(
                folder.resolve("wide.csv"),
                "t,c0,c1,c2,c3,c4,c5,c6",
                60,
                j -> j + IntStream.range(0, 7).mapToObj(i -> "," + value(i, j)).collect(Collectors.joining()));
        Path tall = Cli.file(
                folder.resolve("long.csv"),
                "sweep,t,v",
                420,
                row -> "c" + row / 60 + "," + row % 60 + "," + value(row / 60, row % 60));
        assertThat(Cli.run("msim", wide, SHORT, "--out", folder.resolve("w"))
                        .succeeded()
                        .err())
                .contains("left out 9 empty cells");
        Cli.run("msim", tall, SHORT, "--out", folder).succeeded();
        assertThat(folder.resolve("w/curves.csv")).hasSameTextualContentAs(folder.resolve("curves.csv"));
        Map<String, double[]> curves = Fixtures.columns(folder.resolve("curves.csv"));
        assertThat(curves.keySet())
                .startsWith("curve", "shape", "probability_1", "probability_2", "a", "b", "c", "d", "m");
        assertThat(curves.get("shape")).containsExactly(1, 2, 1, 2, 1, 2, 1);
        assertThat(Fixtures.columns(folder.resolve("shapes.csv")).get("shape")).hasSize(1000);
        Map<String, double[]> fitted = Fixtures.columns(folder.resolve("fitted.csv"));
        assertThat(fitted.get("mean")).containsExactly(fitted.get("v"), within(0.1));
        assertThat(Cli.summary(folder).get("shapeCount").asInt()).isEqualTo(2);
        for (Path data : List.of(wide, tall)) {
            Map<String, double[]> predicted = Fixtures.columns(
                    Cli.run("predict", folder, data).succeeded().out());
            assertThat(predicted.get("shape")).isEqualTo(curves.get("shape"));
            assertThat(predicted.get("m")).containsExactly(curves.get("m"), within(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "correlated"})
    void imposedNoiseIsNamedAndSaved(String noise) throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "curve,x,y",
                420,
                row -> "c" + row / 60 + "," + row % 60 + "," + value(row / 60, row % 60));
        assertThat(Cli.run("msim", data, SHORT, "--noise", noise, "--out", folder)
                        .succeeded()
                        .out())
                .contains("assumed to be " + noise);
        assertThat(Cli.summary(folder).at("/noise/model").asText()).isEqualTo(noise);
        assertThat(Fixtures.columns(Cli.run("predict", folder, data).succeeded().out())
                        .get("shape"))
                .containsExactly(1, 2, 1, 2, 1, 2, 1);
        Cli.run("msim", data, "--noise varying").refused("plain or correlated");
    }

    @Test
    void aLongTableOfNumbersIsNotTakenForAWideOne() throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "id,t,v", 30, row -> row / 10 + "," + row % 10 + "," + row % 7);
        Cli.run("msim", data, "--out", folder).refused("--curve", "--wide");
        Cli.run("msim", data, "--curve id --shapes 4 --out", folder).refused("4 shapes need at least 4 curves");
        Cli.run("msim", data, "--shapes two").refused("--shapes");
    }
}
