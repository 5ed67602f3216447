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
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    private Map<String, double[]> predict(Path data) {
        return Fixtures.columns(Cli.run("predict", folder, data).succeeded().out());
    }

    @Test
    void aQuantileFollowsTheSpreadAndHasNoPredictiveInterval() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,y",
                1000,
                i -> i / 1000.0 + "," + (1 + 4 * i / 1000.0) * random.nextDouble());
        Cli.run("tbass", data, "--quantile 0.9 --warmup 3000 --iterations 3000 --out", folder)
                .succeeded();
        assertThat(Cli.summary(folder).get("shareBelow").asDouble()).isCloseTo(0.9, within(0.02));
        Map<String, double[]> predicted = predict(Files.writeString(data, "x\n0.25\n0.75\n"));
        assertThat(predicted.get("mean")).containsExactly(new double[] {1.8, 3.6}, within(0.15));
        assertThat(predicted.get("predictive_upper")[0]).isNaN();
        Cli.run("tbass", data, "--quantile 1").refused("between 0 and 1");
    }

    @Test
    void curvesArePredictedWithWhatTheirComponentsLeave() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        IntFunction<String> row = any -> {
            double a = random.nextDouble();
            return a
                    + IntStream.range(0, 8)
                            .mapToObj(t -> "," + (10 * a * t + random.nextGaussian()))
                            .collect(Collectors.joining());
        };
        String header = "a,t0,t1,t2,t3,t4,t5,t6,t7";
        Path data = Cli.file(folder.resolve("d.csv"), header, 200, row);
        Cli.run("tbass", data, "--y t0:t6,t7 --components 1 --warmup 2000 --iterations 1000 --out", folder)
                .succeeded();
        assertThat(predict(data).get("mean"))
                .hasSize(1600)
                .isEqualTo(Fixtures.columns(folder.resolve("fitted.csv")).get("mean"));
        assertThat(Files.readAllLines(folder.resolve("sensitivity_along.csv")))
                .hasSize(9)
                .last()
                .asString()
                .startsWith("t7,a,1,1");
        Map<String, double[]> fresh = Fixtures.columns(Cli.file(data, header, 200, row));
        Map<String, double[]> predicted = predict(data);
        assertThat(IntStream.range(0, 1600)
                                .filter(i -> fresh.get("t" + i % 8)[i / 8]
                                                > predicted.get("predictive_lower")[i]
                                        && fresh.get("t" + i % 8)[i / 8]
                                                < predicted.get("predictive_upper")[i])
                                .count()
                        / 1600.0)
                .isCloseTo(0.95, within(0.025));
    }
}
