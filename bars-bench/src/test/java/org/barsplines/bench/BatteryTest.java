package org.barsplines.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.barsplines.bench.study.IntervalMethod;
import org.barsplines.bench.study.Method;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.summary.Estimate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public, since the classes in it are made by name. */
public class BatteryTest {
    private static final int SETS = 1;
    private static final int ERROR = 2;
    private static final int OVER_BASELINE = 3;
    private static final int OVER_MGCV = 4;
    private static final int COVERED = 5;

    @TempDir
    Path folder;

    /** Each observation ± 2, which is one standard deviation in the simple designs. */
    public static class RawIntervals implements IntervalMethod {
        @Override
        public Optional<List<Estimate>> intervals(Replicate data) {
            return Optional.of(Arrays.stream(data.y())
                    .mapToObj(y -> new Estimate(y, y - 2, y + 2))
                    .toList());
        }
    }

    /** Fails on some of the tiny sets. */
    public static class Fussy implements Method {
        @Override
        public Optional<double[]> estimate(Replicate data) {
            if (data.x().length == 5) {
                throw new IllegalStateException("too few");
            }
            return Optional.of(data.y());
        }
    }

    private static List<String> battery(String options) {
        return StudiesTest.lines("battery --cold " + options);
    }

    private static String cell(List<String> lines, int column) {
        return lines.get(3).split("\\|", -1)[column + 1].strip();
    }

    private static double figure(List<String> lines, int column) {
        return Double.parseDouble(cell(lines, column).split("±")[0]);
    }

    @Test
    void anOutsidersIntervalsAreScoredBesideTheStoredResults() {
        List<String> lines = battery("--designs simple-line --methods " + RawIntervals.class.getName());
        // Four standard errors for 12,000 points.
        assertThat(figure(lines, COVERED)).isCloseTo(68.27, within(1.7));
        assertThat(figure(lines, ERROR)).isCloseTo(4, within(0.21));
        assertThat(figure(lines, OVER_BASELINE)).isGreaterThan(10);
        assertThat(figure(lines, OVER_MGCV)).isGreaterThan(10);
    }

    @Test
    void aFitThatThrowsIsReportedAndTheRunGoesOn() {
        List<String> lines = battery("--designs tiny,sine --methods " + Fussy.class.getName());
        long failures = lines.stream().filter(line -> line.endsWith("too few")).count();
        assertThat(failures).isPositive();
        assertThat(cell(lines, SETS)).isEqualTo(60 - failures + " of 60");
        assertThat(cell(lines, COVERED)).isEmpty();
        assertThat(lines.get(4)).startsWith("| sine");
    }

    @Test
    @Tag("long")
    void aPartialRunIsPairedWithARecordingButOtherDataAreNot() {
        Path file = folder.resolve("before.csv");
        battery("--designs simple-counts --sets 3 --threads 2 --record " + file);
        String again = "--designs simple-counts --sets 2 --threads 1 --baseline " + file;
        List<String> same = battery(again);
        assertThat(cell(same, OVER_BASELINE)).isEqualTo("1.000 ± 0.000");
        assertThat(cell(same, OVER_MGCV)).isNotEmpty();

        List<String> other = battery(again + " --seed 2");
        assertThat(cell(other, OVER_BASELINE) + cell(other, OVER_MGCV)).isEmpty();
        assertThat(other).anyMatch(line -> line.contains("data differ"));
    }

    @Test
    @Tag("long")
    void aDesignThatTheReleaseLacksIsComparedWithItsPeerAlone() {
        List<String> lines = battery("--designs monotone --sets 2");
        assertThat(cell(lines, SETS)).isEqualTo("2");
        assertThat(cell(lines, OVER_BASELINE)).isEmpty();
        assertThat(figure(lines, OVER_MGCV)).isPositive();
        assertThat(lines).noneMatch(line -> line.startsWith("- "));
    }

    @Test
    @Tag("long")
    void aRealCurveIsScoredOnTheRowsThatItsFitDidNotSee() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> rows = new ArrayList<>(List.of("x,y"));
        for (int x = 0; x < 50; x++) {
            rows.add(x + "," + (x + (x % 5 == 0 ? 10 : 0) + 0.1 * random.nextGaussian()));
        }
        Files.write(folder.resolve("line.csv"), rows);
        List<String> lines = battery("--designs none --sets 1 --curves " + folder);
        assertThat(figure(lines, ERROR)).isCloseTo(100, within(5.0));
        assertThat(figure(lines, COVERED)).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--designs nothing",
                "--sets 0",
                "--threads 0",
                "--baseline absent.csv",
                "--curves absent",
                "--subjects absent"
            })
    void badOptionsAreRefused(String options) {
        assertThat(Bench.run(new PrintWriter(Writer.nullWriter()), ("battery " + options).split(" ")))
                .isEqualTo(2);
    }
}
