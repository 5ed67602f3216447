package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.testing.Examples;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The example plug-ins, compiled here and put on the plug-in path of a new process. */
class PluginTest {
    private static final Path BETA = Path.of("../examples/beta");

    @TempDir
    static Path folder;

    @BeforeAll
    static void build() throws IOException {
        Path example = BETA.resolve("src/main");
        Path source = example.resolve("java/org/example/beta/BetaFamily.java");
        assertThat(Files.readAllLines(source)).hasSizeLessThanOrEqualTo(100);
        Examples.compile(folder.resolve("classes"), source);
        // The example of release 97cd802, as it was.
        Examples.compile(
                folder.resolve("classes"),
                Files.copy(
                        Path.of("src/test/resources/release-plugin/Binomial.java.txt"),
                        folder.resolve("Binomial.java")));
        Examples.installProportion(folder.resolve("classes"));
        Examples.compile(
                folder.resolve("classes"),
                Files.writeString(
                        folder.resolve("Quarterly.java"),
                        Examples.on(Path.of("../docs/extending.md")).get("Quarterly")));
        Files.writeString(
                folder.resolve("classes/META-INF/services/" + Correlation.class.getName()),
                "no.such.Noise\nQuarterly\n");
        Files.writeString(
                folder.resolve("classes/META-INF/services/" + CurvePlugin.class.getName()),
                "no.such.Plugin\n" + Scatter.class.getName() + "\norg.example.binomial.Binomial\n");
        String service = "META-INF/services/" + ResponseFamily.class.getName();
        Files.copy(
                example.resolve("resources").resolve(service),
                folder.resolve("classes").resolve(service));
    }

    private static String run(int exit, Object... parts) throws IOException, InterruptedException {
        ProcessBuilder builder = Cli.process(Cli.BRIEF_JVM, parts);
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
                "arm,dose,n,cured,site",
                60,
                i -> i % 2 + "," + i / 2 + ",40," + (i % 6 == 4 ? 20 : i % 2 == 0 ? 10 : 30) + ","
                        + (i % 6 < 4 ? "a" : "b"));
        Path out = folder.resolve("out");
        assertThat(run(0, "binomial", data, "--trials n --by arm --covariates site", Cli.SHORT, "--out", out))
                .contains("cannot be loaded", "no.such.Plugin", "in place of the built-in 'binomial'");
        assertThat(Cli.summary(out).at("/groups/0/covariates/site[b]/mean").asDouble())
                .isCloseTo(Math.log(3), within(0.1));
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        assertThat(Fixtures.columns(out.resolve("fitted.csv")).get("mean")[45]).isCloseTo(30, within(0.5));
        String printed = run(0, "predict", out, Files.writeString(data, "dose,arm,n,site\n15,0,100,a\n"));
        Map<String, double[]> predicted = Fixtures.columns(printed.substring(printed.indexOf("arm,")));
        assertThat(predicted.get("mean")).containsExactly(new double[] {25}, within(1.0));
        // 25 + 1.96 × √(100 × ¼ × ¾), and a little for the curve's uncertainty.
        assertThat(predicted.get("predictive_upper")[0]).isBetween(33.0, 36.0);
        assertThat(Fixtures.columns(Cli.run("predict", out, data).succeeded().out())
                        .get("mean"))
                .containsExactly(predicted.get("mean"), within(1e-9));
    }

    @Test
    @Tag("long")
    void aFamilyGetsTermsChecksAReportAndPredictions() throws IOException, InterruptedException {
        Path out = folder.resolve("cover");
        assertThat(run(
                        0,
                        "beta",
                        BETA.resolve("cover.csv"),
                        "--compare plot --crossing 0.4",
                        Fitted.BRIEF,
                        "--out",
                        out))
                .contains("sun is higher over", "passes its checks in 2 of the 2");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        Path rows = Files.writeString(folder.resolve("days.csv"), "plot,day\nsun,30\n");
        String printed = run(0, "predict", out, rows);
        Map<String, double[]> predicted = Fixtures.columns(printed.substring(printed.indexOf("plot,")));
        // The data are from a mean of 0.75 there, and a precision of 40.
        assertThat(predicted.get("mean")[0]).isCloseTo(0.75, within(0.08));
        assertThat(predicted.get("predictive_upper")[0] - predicted.get("predictive_lower")[0])
                .isCloseTo(0.28, within(0.1));
        Cli.run("predict", out, rows).refused("no model 'beta'", "BARS_PLUGINS");
    }

    @Test
    void aModelOfAnyKindGetsOptionsGroupsSavingPredictionsAndAReport() throws IOException, InterruptedException {
        Path data = Cli.file(
                folder.resolve("shots.csv"),
                "side,scored",
                40,
                i -> (i % 2 == 0 ? "left," : "right,") + (i % 4 == 0 ? 0 : 1));
        Path out = folder.resolve("shots");
        assertThat(run(0, "proportion", data, "--hit scored --prior-weight 5 --by side --out", out))
                .contains("2 groups by side");
        // Beta(15, 15) and Beta(25, 5).
        assertThat(Fixtures.columns(out.resolve("groups.csv")).get("chance"))
                .containsExactly(new double[] {0.5, 25 / 30.0}, within(0.006));
        assertThat(Cli.summary(out).at("/groups/0/settings/priorWeight").asInt())
                .isEqualTo(5);
        assertThat(Files.readString(out.resolve("report.html"))).contains("bars proportion");

        String printed = run(0, "predict", out, Files.writeString(data, "tries,side\n60,right\n"));
        assertThat(Fixtures.columns(printed.substring(printed.indexOf("side,"))).get("mean"))
                .containsExactly(new double[] {50}, within(0.4));
        assertThat(run(0, "settings proportion")).contains("prior-weight,whole,1,", "seed,whole,1,");
    }

    @Test
    @Tag("long")
    void aCorrelationIsFoundByNameAndItsModelPredictsWithoutIt() throws IOException, InterruptedException {
        SplittableRandom random = new SplittableRandom(1);
        double[] errors = new double[400];
        Arrays.setAll(errors, i -> i < 4 ? random.nextGaussian() : 0.6 * errors[i - 4] + 0.8 * random.nextGaussian());
        Path data = Cli.file(folder.resolve("sales.csv"), "x,y", 400, i -> i + "," + (5 + errors[i]));
        Path out = folder.resolve("sales");
        assertThat(run(0, "normal", data, "--noise auto,quarterly", Cli.SHORT, "--out", out))
                .contains("The noise is quarterly, with a probability of over 99%");
        // Three standard errors, of √((1 − ρ²)/n) each.
        assertThat(Cli.summary(out).at("/noise/yearly_rho/mean").asDouble()).isCloseTo(0.6, within(0.12));

        Map<String, double[]> predicted =
                Fixtures.columns(Cli.run("predict", out, data).succeeded().out());
        assertThat(predicted.get("mean"))
                .isEqualTo(Fixtures.columns(out.resolve("fitted.csv")).get("mean"));
        assertThat(predicted.get("predictive_upper")[200] - predicted.get("mean")[200])
                .isGreaterThan(1.9 * Cli.summary(out).at("/sigma/mean").asDouble());
        assertThat(run(2, "normal", data, "--noise monthly")).contains("correlated, quarterly", "no.such.Noise");
    }

    static List<Path> savedModels() throws IOException {
        return ReleasedModels.in("saved-plugin");
    }

    @ParameterizedTest
    @MethodSource("savedModels")
    void modelsSavedByEveryReleaseStillPredict(Path saved) throws IOException, InterruptedException {
        ReleasedModels.assertPredicted(
                saved, run(0, "predict", saved, saved.resolve("new.csv")).replaceAll("warning: .*\n", ""));
    }

    @Test
    void itsFaultsFindTheirLines() throws IOException, InterruptedException {
        Path data = Files.writeString(folder.resolve("bad.csv"), "x,y,trials\n3,1,5\n1,9,5\n2,1,5\n");
        assertThat(run(2, "binomial", data, "--out", folder.resolve("none"))).contains("line 3, column 'y'");
    }

    @Test
    void completionKnowsItsOptions() throws IOException, InterruptedException {
        assertThat(run(0, "completion"))
                .contains("_picocli_bars_binomial", "_picocli_bars_beta", "--trials", "--coef-prior");
    }
}
