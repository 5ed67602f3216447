package org.barsplines.bench.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Estimate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CohortTest {
    private static final int SUBJECTS = 12;
    private static final int VISITS = 5;

    @TempDir
    Path folder;

    /** Each arm lies 5 below the next. The subjects' rows are interleaved. */
    private Path write(int arms) throws IOException {
        Random random = new Random(1);
        double[] levels = random.doubles(SUBJECTS).toArray();
        List<String> rows = new ArrayList<>(List.of("subject,x,y,arm"));
        for (int x = 0; x < VISITS; x++) {
            for (int subject = 0; subject < SUBJECTS; subject++) {
                double y = x + levels[subject] + 5 * (subject % arms) + 0.5 * random.nextGaussian();
                rows.add("s" + subject + "," + x + "," + y + ",arm" + subject % arms);
            }
        }
        return Files.write(folder.resolve("trial.csv"), rows);
    }

    @Test
    void aDealPutsHalfOfTheSubjectsWhollyInEachArm() throws IOException {
        Cohort cohort = new Cohort(write(2));
        double[] arms = cohort.deal(1, 0);
        for (int row = SUBJECTS; row < arms.length; row++) {
            assertThat(arms[row]).isEqualTo(arms[row - SUBJECTS]);
        }
        assertThat(Arrays.stream(arms).average()).hasValue(0.5);
        assertThat(cohort.deal(1, 0)).isEqualTo(arms);
        assertThat(cohort.deal(1, 1)).isNotEqualTo(arms);
        assertThat(cohort.deal(2, 0)).isNotEqualTo(arms);
    }

    @Test
    void aDifferenceIsAnIntervalOnEitherSideOfZero() {
        assertThat(List.of(new Estimate(2, 1, 3), new Estimate(-2, -3, -1), new Estimate(1, -1, 3)))
                .map(estimate -> new Cohort.Effect(estimate, true, 0).excludesZero())
                .containsExactly(true, true, false);
    }

    @Test
    @Tag("long")
    void theTableHasTheDealsAndTheFilesOwnEffect() throws IOException {
        write(2);
        StringWriter out = new StringWriter();
        new CommandLine(new Battery())
                .setOut(new PrintWriter(out))
                .execute("--cold", "--designs", "none", "--sets", "1", "--subjects", folder.toString());
        assertThat(out.toString())
                .contains("| trial.csv | 1 |")
                .containsPattern("arm1 − arm0: [45]\\.\\d+ \\([345]\\.\\d+ to [456]\\.\\d+\\)")
                .doesNotContain("baseline");
    }

    @Test
    void threeArmsAreRefused() throws IOException {
        Path file = write(3);
        assertThatThrownBy(() -> new Cohort(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("two arms");
    }
}
