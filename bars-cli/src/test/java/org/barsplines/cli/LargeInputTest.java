package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class LargeInputTest {
    @TempDir
    Path folder;

    private static String finish(Process process, int exit) throws IOException, InterruptedException {
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(exit);
        return output;
    }

    @Test
    void aMillionRowsFitInHalfAGigabyteAndAreRefusedInTooLittle() throws IOException, InterruptedException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "x,y",
                1_000_000,
                i -> i + "," + (float) ((i < 400_000 ? 0 : 20) + random.nextGaussian()));
        finish(
                Cli.process("-Xmx512m", "normal", data, "--iterations 10000 --out", folder)
                        .start(),
                0);
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
        assertThat(Cli.summary(folder).at("/sigma/mean").asDouble()).isCloseTo(1, within(0.005));
        try (Stream<String> lines = Files.lines(folder.resolve("fitted.csv"))) {
            double[] aroundJump = lines.skip(399_951)
                    .limit(100)
                    .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                    .toArray();
            assertThat(aroundJump[0]).isCloseTo(0, within(1.0));
            assertThat(aroundJump[99]).isCloseTo(20, within(1.0));
        }
        assertThat(finish(
                        Cli.process("-Xmx48m", "normal", data, "--out", folder).start(), 2))
                .contains("JAVA_OPTS=-Xmx")
                .doesNotContain("OutOfMemoryError");
    }
}
