package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures that a reader sees first must not mislead. */
class HeadlineTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final String RUN = "--warmup 2000 --iterations 4000 --chains 2 --out";

    @TempDir
    Path folder;

    @Test
    void ofTwoSummitsOneLeadsAndBothAreListed() throws IOException {
        Cli run = Cli.run("normal", CASES.resolve("two-peaks.csv"), RUN, folder).succeeded();
        JsonNode peak = Cli.summary(folder).get("peak");
        assertThat(peak.get("shape").asText()).isEqualTo("rivals");
        assertThat(Math.abs(peak.at("/location/mode").asDouble() - 0.5)).isCloseTo(0.25, within(0.02));
        assertThat(peak.at("/summits/0/location/mode").asDouble()
                        + peak.at("/summits/1/location/mode").asDouble())
                .isCloseTo(1, within(0.03));
        assertThat(run.out()).containsPattern("peak location \\(x\\) +0\\.[27]").contains("Rival summits");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Rival summits");
    }

    @Test
    void noEstimateLiesOutsideItsInterval() throws IOException {
        Cli.run("normal", CASES.resolve("dose-3fold.csv"), RUN, folder).succeeded();
        List<JsonNode> estimates = Cli.summary(folder).findParents("lower");
        assertThat(estimates)
                .isNotEmpty()
                .allSatisfy(estimate -> assertThat(List.of("mean", "median"))
                        .allSatisfy(part -> assertThat(estimate.get(part).asDouble())
                                .isBetween(
                                        estimate.get("lower").asDouble(),
                                        estimate.get("upper").asDouble())));
    }

    @Test
    void groupsOfDatesSayWhichHaveNoPeak() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(folder.resolve("d.csv"), "g,day,y", 120, i -> {
            int day = i / 2;
            double y = i % 2 == 0 ? Math.exp(-(day - 30) * (day - 30) / 50.0) : day / 30.0;
            return (i % 2 == 0 ? "bump," : "slope,") + LocalDate.of(2024, 1, 15).plusDays(day) + ","
                    + (y + 0.05 * random.nextGaussian());
        });
        Cli run = Cli.run("normal", data, "--x day --y y --compare g", RUN, folder)
                .succeeded();
        assertThat(run.out()).contains("rising, no clear peak", "slope has no clear peak");
        JsonNode summary = Cli.summary(folder);
        String mode = summary.at("/groups/0/peak/location/mode").asText();
        assertThat(mode).startsWith("2024-02-1");
        assertThat(summary.at("/differences/0/peakLocation/mode").asDouble()).isCloseTo(-29, within(1.0));
        assertThat(Files.readAllLines(folder.resolve("groups.csv")))
                .satisfiesExactly(
                        line -> assertThat(line).contains(",peak_clear,peak_shape,peak_probability,"),
                        line -> assertThat(line)
                                .startsWith("bump,ok,60," + mode)
                                .contains(",single,"),
                        line -> assertThat(line).contains(",rising,"));
    }
}
