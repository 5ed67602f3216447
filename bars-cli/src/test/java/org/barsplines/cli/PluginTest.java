package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example plug-in, compiled here and put on the plug-in path of a new process. */
class PluginTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void build() throws IOException {
        Path example = Path.of("../examples/binomial/src/main");
        Path source = example.resolve("java/org/example/binomial/Binomial.java");
        assertThat(Files.readAllLines(source)).hasSizeLessThanOrEqualTo(80);
        DocsTest.compile(folder.resolve("classes"), List.of(source));
        String service = "META-INF/services/" + CurvePlugin.class.getName();
        Files.createDirectories(folder.resolve("classes").resolve(service).getParent());
        Files.writeString(
                folder.resolve("classes").resolve(service),
                "no.such.Plugin\n"
                        + Files.readString(example.resolve("resources").resolve(service)));
    }

    private static String run(int exit, Object... parts) throws IOException, InterruptedException {
        ProcessBuilder builder = Cli.process("-XX:TieredStopAtLevel=1", parts);
        builder.environment().put("BARS_PLUGINS", folder.resolve("classes").toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(exit);
        return output;
    }

    @Test
    void becomesACommandWithGroupsAReportAndPredictions() throws IOException, InterruptedException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "arm,dose,n,cured",
                60,
                i -> i % 2 + "," + i / 2 + ",40," + (i % 2 == 0 ? 10 : 30));
        Path out = folder.resolve("out");
        assertThat(run(0, "binomial", data, "--trials n --by arm", Cli.SHORT, "--out", out))
                .contains("cannot be loaded", "no.such.Plugin");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        assertThat(Fixtures.columns(out.resolve("fitted.csv")).get("mean")[45]).isCloseTo(30, within(0.5));
        String printed = run(0, "predict", out, Files.writeString(data, "dose,arm,n\n15,0,100\n"));
        Map<String, double[]> predicted = Fixtures.columns(printed.substring(printed.indexOf("arm,")));
        assertThat(predicted.get("mean")).containsExactly(new double[] {25}, within(1.0));
        // 25 + 1.96 × √(100 × ¼ × ¾), and a little for the curve's uncertainty.
        assertThat(predicted.get("predictive_upper")[0]).isBetween(33.0, 36.0);
        Cli.run("predict", out, data).refused("no model 'binomial'", "BARS_PLUGINS");
    }

    @Test
    void itsFaultsFindTheirLines() throws IOException, InterruptedException {
        Path data = Files.writeString(folder.resolve("bad.csv"), "x,y,trials\n3,1,5\n1,9,5\n2,1,5\n");
        assertThat(run(2, "binomial", data, "--out", folder.resolve("none"))).contains("line 3, column 'y'");
    }

    @Test
    void completionKnowsItsOptions() throws IOException, InterruptedException {
        assertThat(run(0, "completion")).contains("_picocli_bars_binomial", "--trials", "--coef-prior");
    }
}
