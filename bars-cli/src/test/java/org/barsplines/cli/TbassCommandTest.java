package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TbassCommandTest {
    @TempDir
    Path folder;

    @Test
    void airQualityRunsAndPredictReproducesIt() throws IOException {
        Cli.run(
                        "tbass",
                        Fixtures.path("air-quality.csv"),
                        "--y ozone --categorical month --iterations 5000 --out",
                        folder)
                .succeeded();
        JsonNode summary = Cli.summary(folder);
        assertThat(List.of(
                        summary.get("rowsUsed").asInt(),
                        summary.get("rowsDropped").asInt()))
                .containsExactly(111, 42);
        assertThat(summary.at("/nu/mean").asDouble()).isGreaterThan(1);
        Map<String, double[]> sensitivity = Fixtures.columns(folder.resolve("sensitivity.csv"));
        assertThat(sensitivity.keySet()).startsWith("input", "main", "total", "main_lower");
        assertThat(sensitivity.get("total")[1] + sensitivity.get("total")[2])
                .as("wind and temp")
                .isGreaterThan(0.7);
        Map<String, double[]> fitted = Fixtures.columns(folder.resolve("fitted.csv"));
        assertThat(fitted.keySet()).endsWith("ozone", "mean", "lower", "upper", "weight");
        Map<String, double[]> predicted = Fixtures.columns(Cli.run("predict", folder, folder.resolve("fitted.csv"))
                .succeeded()
                .out());
        assertThat(predicted.get("mean")).isEqualTo(fitted.get("mean"));
        assertThat(predicted.get("upper")).isEqualTo(fitted.get("upper"));
    }

    @Test
    void predictMatchesColumnsByNameAndUsesTheTDistribution() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "kind,x,y",
                3000,
                i -> (i % 2 == 0 ? "oak," : "=elm,") + i + "," + (10 * (i % 2) + random.nextGaussian()));
        Cli.run("tbass", data, "--nu 3", Cli.SHORT, "--out", folder).succeeded();
        assertThat(Files.readAllLines(folder.resolve("fitted.csv")).get(2)).startsWith("2,'=elm,1,");
        Map<String, double[]> predicted =
                Fixtures.columns(Cli.run("predict", folder, Files.writeString(data, "X,kind\n1500,=elm\n"))
                        .succeeded()
                        .out());
        assertThat(predicted.get("mean")[0]).isCloseTo(10, within(0.2));
        assertThat(predicted.get("predictive_upper")[0] - predicted.get("mean")[0])
                .isCloseTo(3.182 * Cli.summary(folder).at("/sigma/mean").asDouble(), withinPercentage(2));
        Cli.run("predict", folder, Files.writeString(data, "x,kind\n1,oak\n2,ash\n"))
                .refused("line 3, column 'kind'", "'ash'");
        Cli.run("predict", folder, Files.writeString(data, "x\n1\n")).refused("needs a column 'kind'");
    }

    @Test
    void normalErrorsLeaveNuUndefined() throws IOException {
        Cli.run("tbass", Fixtures.path("motorcycle.csv"), "--y accel --nu inf", Cli.SHORT, "--out", folder)
                .succeeded();
        assertThat(Cli.summary(folder).at("/nu/mean").isNull()).isTrue();
        Cli.run("predict", folder, Fixtures.path("motorcycle.csv")).succeeded();
        Cli.run("tbass", Fixtures.path("motorcycle.csv"), "--out", folder).refused("--y");
        Cli.run("tbass", Fixtures.path("motorcycle.csv"), "--nu some").refused("--nu");
    }
}
