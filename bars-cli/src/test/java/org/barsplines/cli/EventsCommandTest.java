package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsCommandTest {
    @TempDir
    Path folder;

    private JsonNode fit(String lines, String options) throws IOException {
        return fitToConvergence(lines, options + " --warmup 500 --iterations 2000");
    }

    private JsonNode fitToConvergence(String lines, String options) throws IOException {
        Path data = Files.writeString(folder.resolve("d.txt"), lines.replace('~', '\n'));
        Cli.run("events", data, options, "--no-report --out", folder).succeeded();
        return Cli.summary(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trial,time~1,0.1~1,0.3~1,0.5~1,0.7~1,0.9~|--time time --trial trial",
                "0.1~0.3~0.5~0.7~0.9~|--seed 1",
                "0.1 0.3 0.5 0.7 0.9~|--seed 1",
                "0,1;0,3;0,5;0,7;0,9|--seed 1",
                "0.1~0.3~0.5~0.7~0.9~|--bin-width 0.15"
            })
    void fiveSpikesInOneSecondAreAboutFiveASecondInEveryForm(String lines, String options) throws IOException {
        JsonNode summary = fit(lines, "--domain 0,1 --window 0,1 " + options);
        assertThat(summary.get("events").asInt()).isEqualTo(5);
        assertThat(summary.at("/area/mean").asDouble()).isCloseTo(5.5, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trial,time~1,0.1~2,0.3~4,0.5~|--seed 1|4|numbered 1 to 4, of which 1 had no events",
                "trial,time~a,0.1~b,~c,0.5~|--seed 1|3|how many appear",
                "trial,time~26,0.1~40,0.3~|--seed 1|2|how many appear",
                "0.1 0.2 0.3~~# a remark~0.5~~|--seed 1|4|assumed 4 trials",
                "0.1,0.2~0.3,0.4~|--lines|2|assumed 2 trials",
                "trial,time~1,0.1~1,1.5~1,-2~|--trials 10|10|left out 2 of 3 events",
                "trial,time~|--trials 3|3|no events",
                "~|--trials 3|3|no events"
            })
    void trialsWithoutSpikesCountAndAssumptionsAreStated(String lines, String options, int trials, String warning)
            throws IOException {
        JsonNode summary = fit(lines, "--domain 0,1 --noise plain " + options);
        assertThat(summary.get("trials").asInt()).isEqualTo(trials);
        assertThat(summary.get("warnings").toString()).contains(warning);
        assertThat(summary.at("/area/mean").asDouble() * trials)
                .isCloseTo(summary.get("events").asInt() + 0.5, within(0.2));
    }

    @Test
    void stimuliCutALongTrainIntoTrials() throws IOException {
        Path stimuli = Files.writeString(folder.resolve("stimuli.txt"), "10\n20\n30\n40\n");
        JsonNode cut = fit("time~9.5~10.25~15~20.25~20.75~41~", "--domain -0.5,1 --noise plain --stimuli " + stimuli);
        assertThat(cut.get("warnings").toString()).contains("left out 1 event");
        assertThat(cut.get("peak"))
                .isEqualTo(fit("-0.5~0.25~0.25~0.75~1~", "--domain -0.5,1 --trials 4")
                        .get("peak"));
    }

    @Test
    void theWindowAndThePriorsOnKnotsTakeEffect() throws IOException {
        Path density = Files.writeString(folder.resolve("where.csv"), "x,density\n1899,0\n1900,1\n");
        Cli.run(
                        "events",
                        Fixtures.path("coal-disaster-dates.csv"),
                        "--domain 1851,1963 --window 1920,1963 --knots penalty:2 --knot-positions",
                        density,
                        "--warmup 100 --iterations 200 --thin 4 --chains 2",
                        "--out",
                        folder)
                .succeeded();
        JsonNode summary = Cli.summary(folder);
        assertThat(summary.at("/peak/location/lower").asDouble()).isGreaterThanOrEqualTo(1920);
        assertThat(summary.at("/knotCount/mean").asDouble()).isGreaterThan(10);
        assertThat(Arrays.copyOf(Fixtures.columns(folder.resolve("curve.csv")).get("knot_density"), 210))
                .containsOnly(0);
    }

    @Test
    void whatCannotBeKnownIsRefused() throws IOException {
        Path data = Files.writeString(folder.resolve("d.txt"), "1,0.5\n2,0.5\n");
        Cli.run("events", data, "--domain 0,1").refused("--time", "--lines");
        Cli.run("events", data, "--time 2 --out", folder).refused("--domain");
        Cli.run("events", data, "--time 2 --trial 1 --trials 1 --domain 0,1 --out", folder)
                .refused("2 different trials");
    }

    @Test
    void aResponseHasItsDirectionOnsetAndSize() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder lines = new StringBuilder("trial,time~");
        // The size is a maximum, which few trials leave about a fifth too large.
        for (int trial = 1; trial <= 120; trial++) {
            // Pairs of spikes: 10 a second, and 50 from 0.2 to 0.5.
            for (double time = -0.5 + random.nextExponential() / 25;
                    time < 0.99;
                    time += random.nextExponential() / 25) {
                if ((time > 0.2 && time < 0.5) || random.nextInt(5) == 0) {
                    lines.append(trial + "," + time + "~" + trial + "," + (time + 0.003) + "~");
                }
            }
        }
        // The chains cross slowly between sharp and soft edges, on which the size depends.
        JsonNode summary = fitToConvergence(lines.toString(), "--domain -0.5,1 --baseline -0.5,0");
        assertThat(summary.at("/noise/model").asText()).isEqualTo("trials");
        assertThat(summary.at("/noise/dispersion").asDouble()).isCloseTo(2, within(0.6));
        assertThat(summary.at("/response/direction").asText()).isEqualTo("up");
        assertThat(summary.at("/response/p").asDouble()).isLessThan(0.001);
        assertThat(summary.at("/response/onset/mean").asDouble()).isCloseTo(0.2, within(0.05));
        assertThat(summary.at("/response/baseline/mean").asDouble()).isCloseTo(10, within(3.5));
        assertThat(summary.at("/response/size/mean").asDouble()).isCloseTo(40, within(15.0));
    }

    @ParameterizedTest
    @CsvSource({"10,down", "40,none"})
    void countsHaveAResponseToo(int later, String direction) throws IOException {
        Path data = Cli.file(folder.resolve("c.csv"), "x,y", 60, i -> i + "," + ((i < 30 ? 40 : later) + i % 3 - 1));
        Cli.run("poisson", data, "--baseline 0,20 --no-report", Cli.SHORT, "--out", folder)
                .succeeded();
        assertThat(Cli.summary(folder).at("/response/direction").asText()).isEqualTo(direction);
        Cli.run("poisson", data, "--baseline -9,20", Cli.SHORT, "--out", folder).refused("baseline", "domain");
    }
}
