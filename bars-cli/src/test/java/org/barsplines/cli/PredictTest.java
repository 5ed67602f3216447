package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictTest {
    @TempDir
    Path folder;

    private Map<String, double[]> predict(Path model, String data) {
        return Fixtures.columns(Cli.runWithInput(data.getBytes(StandardCharsets.UTF_8), "predict", model, "-")
                .succeeded()
                .out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal --weights e", "poisson --trials 3", "poisson --exposure e", "poisson --widths e"})
    void reproducesFittedAtTheOldX(String command) throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "e,y,x",
                30,
                i -> (1 + i % 3) + "," + (5 + i * i % 7) + "," + (i < 20 ? i + 0.5 : 2 * i - 19));
        Cli.run(command, data, Cli.SHORT, "--out", folder).succeeded();
        Map<String, double[]> predicted = predict(folder, Files.readString(data));
        Map<String, double[]> fitted = Fixtures.columns(folder.resolve("fitted.csv"));
        for (String name : List.of("mean", "lower", "upper")) {
            assertThat(predicted.get(name)).isEqualTo(fitted.get(name));
        }
    }

    @Test
    void predictiveIntervalsAreThoseOfTheNoiseWhenTheCurveIsKnown() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path points = Cli.file(folder.resolve("d.csv"), "x,y", 20_000, i -> i + "," + (7 + 2 * random.nextGaussian()));
        Cli.run("normal", points, Cli.SHORT, "--noise plain --no-report --out", folder)
                .succeeded();
        double sigma = Cli.summary(folder).at("/sigma/mean").asDouble();
        Map<String, double[]> normal = predict(folder, "9000\n");
        assertThat(normal.get("predictive_upper")[0] - normal.get("mean")[0])
                .isCloseTo(1.96 * sigma, withinPercentage(1));

        Cli.run(
                        "poisson",
                        Cli.file(points, "x,y", 2000, i -> i + ",12"),
                        Cli.SHORT,
                        "--noise plain --no-report --out",
                        folder)
                .succeeded();
        Map<String, double[]> poisson = predict(folder, "x\n900\n");
        assertThat(List.of(poisson.get("predictive_lower")[0], poisson.get("predictive_upper")[0]))
                .containsExactly(6.0, 19.0);
    }

    static List<Path> savedModels() throws IOException {
        return ReleasedModels.in("saved");
    }

    @ParameterizedTest
    @MethodSource("savedModels")
    void modelsSavedByEveryReleaseStillPredict(Path saved) throws IOException {
        ReleasedModels.assertPredicted(
                saved,
                Cli.run("predict", saved, saved.resolve("new.csv")).succeeded().out());
    }

    @Test
    void everyDocumentedFieldIsInAModelThatAReleaseSaved() throws IOException {
        String page = Files.readString(Path.of("../docs/saved-models.md"));
        List<String> documented = page.substring(page.indexOf("## Format"))
                .lines()
                .filter(line -> line.startsWith("|"))
                .flatMap(line -> Pattern.compile("`(?:noise\\.)?(\\w[\\w-]*)`")
                        .matcher(line)
                        .results())
                .map(name -> name.group(1))
                .toList();
        assertThat(documented).contains("formatVersion", "logSigma", "terms", "frame");
        assertThat(ReleasedModels.words()).containsAll(documented);
    }

    @Test
    void evenAPlainFitIsSavedInTheLatestFormat() throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "g,x,y", 40, i -> i % 2 + "," + i + "," + i * i % 7);
        for (String command : List.of("normal", "normal --by g")) {
            Cli.run(command, data, "--x x --y y --noise plain", Cli.SHORT, "--out", folder)
                    .succeeded();
            assertThat(ReleasedModels.json(folder).get("formatVersion").asInt()).isEqualTo(4);
        }
    }

    @Test
    void flagsExtrapolationAndRefusesTheWrongColumns() throws IOException {
        Path model = Path.of("src/test/resources/saved/97cd802/normal-log-x");
        Path data = Files.writeString(folder.resolve("new.csv"), "other,DOSE\na,2.4\nb,600\n");
        assertThat(Cli.run("predict", model, data).succeeded().out().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("dose,mean,lower,upper,predictive_lower,predictive_upper,extrapolated"),
                        line -> assertThat(line).contains(",false,"),
                        line -> assertThat(line).contains(",true,"));
        Cli.run("predict", model, Files.writeString(data, "t\n1\n")).refused("needs a column 'dose'", "'t'");
        Cli.run("predict", model, Files.writeString(data, "dose\n2024-01-31\n")).refused("must be a number");
    }

    @Test
    void aTruncatedForeignOrNewerFileGetsAClearMessage() throws IOException {
        Path file = folder.resolve("model.json.gz");
        Cli.run("predict", folder, "-").refused("model.json.gz: there is no such file");
        byte[] whole = Files.readAllBytes(Path.of("src/test/resources/saved/97cd802/normal-log-x/model.json.gz"));
        for (int length : new int[] {whole.length / 2, whole.length - 3}) {
            Cli.run("predict", Files.write(file, Arrays.copyOf(whole, length)), "-")
                    .refused("cut short");
        }
        Cli.run("predict", Files.writeString(file, "x,y\n"), "-").refused("not a model saved by bars");
        Cli.run("predict", Files.writeString(file, "{\"a\": 1}"), "-").refused("not a model saved by bars");
        String envelope = "{\"format\": \"bars-model\", \"formatVersion\": %d, \"model\": \"normal\"}";
        Cli.run("predict", Files.writeString(file, envelope.formatted(99)), "-").refused("format version 99", "newer");
        Cli.run("predict", Files.writeString(file, envelope.formatted(1)), "-").refused("cannot be used");
    }
}
