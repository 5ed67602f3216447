package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The time that trials observed, and the questions that span a recording's units. */
class RecordingCommandsTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<String> lines = new ArrayList<>();

    private void addTrial(String labels, double rate, double end) {
        for (double time = random.nextExponential() / rate; time < end; time += random.nextExponential() / rate) {
            lines.add(labels + "," + time);
        }
    }

    private Path file(String header) throws IOException {
        return Cli.file(folder.resolve("spikes.csv"), header, lines.size(), lines::get);
    }

    private static void assertFlat(Fitted fit, double rate) {
        assertThat(Arrays.stream(fit.sheet("curve.csv").get("mean")).boxed())
                .allSatisfy(mean -> assertThat(mean).isCloseTo(rate, withinPercentage(20)));
    }

    @Test
    void spikesThatWereKeptOnlyInTrialsDoNotFall() {
        Fitted fit = Fitted.of(folder, "events", CASES.resolve("spikes-only-in-trials.nwb"), "--domain 0,1.8");
        assertFlat(fit, 20);
        assertThat(fit.said()).contains("--end none");
    }

    @Test
    void aSessionWithEpochsAloneIsOneTrial() {
        assertThat(Fitted.of(folder, "events", CASES.resolve("epochs-only.nwb"), "--domain 0,62 --by unit")
                        .sheet("groups.csv")
                        .get("trials"))
                .containsOnly(1);
    }

    @ParameterizedTest
    @CsvSource({"stop_time,--seed 1", "last,--end last"})
    void trialsOfUnequalLengthGiveAConstantNeuronNoResponse(String column, String option) throws IOException {
        IntStream.rangeClosed(1, 80)
                .forEach(trial ->
                        addTrial(trial + "," + (0.5 + trial * 37 % 80 / 50.0), 20, 0.5 + trial * 37 % 80 / 50.0));
        Path data = file("trial," + column + ",time");
        Fitted fit = Fitted.of(folder, "events", data, "--domain 0,1.8 --baseline 0,0.4", option);
        assertFlat(fit, 20);
        assertThat(fit.json("/response/direction").asText()).isEqualTo("none");
        assertThat(Fitted.of(folder, "events", data, "--domain 0,1.8 --baseline 0,0.4 --end none")
                        .json("/response/direction")
                        .asText())
                .isEqualTo("down");
    }

    @Test
    void onlyTheObservedPeriodsOfALongTrainCount() throws IOException {
        IntStream.range(0, 1000).forEach(i -> lines.add(String.valueOf(4 * (i / 40) + 2 * random.nextDouble())));
        Path periods = Cli.file(folder.resolve("periods.csv"), "start,end", 25, i -> 4 * i + "," + (4 * i + 2));
        Path stimuli = Cli.file(folder.resolve("stimuli.csv"), "time", 49, i -> String.valueOf(2 * i + 1.75));
        assertFlat(
                Fitted.of(
                        folder, "events", file("time"), "--domain -0.5,0.5 --observed", periods, "--stimuli", stimuli),
                20);
    }

    /** Units 1 to 6 fire at 10, 20, … a second. Units 5 and 6 fire twice as fast at a contrast of 100. */
    private Path recording() throws IOException {
        for (int unit = 1; unit <= 6; unit++) {
            for (int contrast : unit % 2 == 0 ? List.of(100, 5, 20) : List.of(20, 100, 5)) {
                for (int trial = 1; trial <= 12; trial++) {
                    addTrial(unit + "," + contrast + "," + trial, 10 * unit * (unit > 4 && contrast == 100 ? 2 : 1), 1);
                }
            }
        }
        return file("unit,contrast,trial,time");
    }

    @Test
    void selectiveUnitsAreListedAndEveryPairHasOneOrder() throws IOException {
        Fitted fit = Fitted.of(folder, "events", recording(), "--domain 0,1 --by unit --compare contrast --grid 30");
        assertThat(fit.sheet("omnibus.csv").get("unit")).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(Files.readAllLines(fit.folder().resolve("omnibus.csv")))
                .filteredOn(line -> line.endsWith("true"))
                .extracting(line -> line.charAt(0))
                .contains('5', '6');
        assertThat(Arrays.stream(fit.sheet("omnibus.csv").get("p"), 0, 4).min().orElseThrow())
                .isGreaterThan(0.001);
        Map<String, double[]> pairs = fit.sheet("comparisons.csv");
        assertThat(IntStream.range(0, 18)
                        .mapToObj(i -> (int) pairs.get("first")[i] + "-" + (int) pairs.get("second")[i])
                        .distinct())
                .containsExactly("5-20", "5-100", "20-100");
    }

    @Test
    void thePopulationIsTheMeanOfItsUnitsAndPoolingThemIsNamed() throws IOException {
        Path data = recording();
        assertThat(Fitted.of(folder, "events", data, "--domain 0,1 --by contrast")
                        .said())
                .contains("--subject");
        Fitted fit = Fitted.of(folder, "events", data, "--domain 0,1 --subject unit --trial contrast,trial");
        assertFlat(fit, 41);
        assertThat(fit.sheet("curve.csv").get("upper")[250]).isGreaterThan(55);
        Map<String, double[]> found =
                fit.predict(Files.writeString(folder.resolve("new.csv"), "time,unit\n0.5,1\n0.5,new\n"));
        assertThat(found.get("mean")[0]).isCloseTo(10, within(2.0));
        assertThat(found.get("mean")[1]).isCloseTo(fit.sheet("curve.csv").get("mean")[250], withinPercentage(2));
    }
}
