package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What else predict can be asked, of y = 3x + cos 2πz with σ = 0.2. */
class QuestionsTest {
    @TempDir
    static Path folder;

    private static Fitted fit;
    private static Path row;

    @BeforeAll
    static void fitOnce() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(folder.resolve("d.csv"), "x,z,y", 300, i -> {
            double z = random.nextDouble();
            return i / 300.0 + "," + z + "," + Fitted.simulate("normal", i / 100.0 + Math.cos(2 * Math.PI * z), random);
        });
        fit = Fitted.of(folder, "normal", data, "--x x --y y --smooths z --noise plain --warmup 500 --iterations 2000");
        row = Files.writeString(folder.resolve("row.csv"), "x,z\n0.5,0.5\n");
    }

    private static Map<String, double[]> ask(String options) {
        return Fixtures.columns(
                Cli.run("predict", fit.folder(), row, options).succeeded().out());
    }

    @Test
    void drawsHaveTheMeanAndIntervalOfTheSummary() {
        Map<String, double[]> summary = fit.predict(row);
        Map<String, double[]> drawn = ask("--draws 1000");
        assertThat(drawn.get(".draw")).hasSize(1000).startsWith(1, 2);
        assertThat(Sample.of(drawn.get("mean")).mean()).isCloseTo(summary.get("mean")[0], within(0.005));
        assertThat(Sample.of(drawn.get("mean")).quantile(0.975)).isCloseTo(summary.get("upper")[0], within(0.01));
    }

    @Test
    void theSlopeAndATermAreThoseOfTheTruth() {
        assertThat(ask("--slope").get("mean")[0]).isCloseTo(3, within(0.3));
        assertThat(ask("--term z").get("mean")[0]).isCloseTo(-1, within(0.2));
        Cli.run("predict", fit.folder(), row, "--term w").refused("z");
    }

    @Test
    void simulatedRowsHaveTheNoise() {
        assertThat(Sample.of(ask("--simulate --draws 1000").get("simulated")).standardDeviation())
                .isCloseTo(0.2, within(0.03));
        Cli.run("predict", fit.folder(), row, "--simulate").refused("--draws");
    }
}
