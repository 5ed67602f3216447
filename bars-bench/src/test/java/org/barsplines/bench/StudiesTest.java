package org.barsplines.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barsplines.bench.study.Method;
import org.barsplines.bench.study.Replicate;
import org.barsplines.bench.study.TestFunction;
import org.junit.jupiter.api.Test;

/** Public, since the classes in it are made by name. */
public class StudiesTest {
    /** A researcher's method, whose error is the noise itself. */
    public static class Raw implements Method {
        @Override
        public Optional<double[]> estimate(Replicate data) {
            return Optional.of(data.y());
        }
    }

    /** A researcher's function. */
    public static class Dome implements TestFunction {
        @Override
        public double value(double x) {
            return 40 * x * (1 - x);
        }
    }

    static List<String> lines(String command) {
        StringWriter out = new StringWriter();
        assertThat(Bench.run(new PrintWriter(out), command.split(" "))).isZero();
        return out.toString().lines().toList();
    }

    /** The figures in a table's last row; NaN for an empty cell. */
    static double[] lastRow(String command) {
        List<String> lines = lines(command);
        return Arrays.stream(lines.get(lines.size() - 1).split("\\|"))
                .skip(2)
                .mapToDouble(cell -> cell.isBlank() ? Double.NaN : Double.parseDouble(cell.split("±")[0]))
                .toArray();
    }

    @Test
    void aMethodAndAFunctionNeedOneClassEach() {
        double[] errors = lastRow("study accuracy --replicates 4 --designs " + Dome.class.getName()
                + " --methods default," + Raw.class.getName());
        assertThat(errors[1]).isCloseTo(1, within(4 * Math.sqrt(2.0 / 800)));
        assertThat(errors[0]).isLessThan(0.1);
    }

    @Test
    void countsAreScoredAsRates() {
        // The raw histogram's error is about 63.
        assertThat(lastRow("study accuracy --data data --replicates 2 --designs onset")[0])
                .isBetween(1.0, 30.0);
    }

    @Test
    void coverageGivesTheErrorOfTheAccuracyStudy() {
        String options = " --data data --replicates 1 --designs weak-wave";
        assertThat(lastRow("study coverage" + options)).endsWith(lastRow("study accuracy" + options)[0], 1);
    }

    @Test
    void coverageFollowsTheLevel() {
        assertThat(lastRow("study coverage --replicates 4 --designs sine --levels 0.95,0.2")[0])
                .isLessThan(60);
    }

    @Test
    void coverageIsInPercent() {
        assertThat(lastRow("study coverage --replicates 4 --designs sine")[0]).isBetween(70.0, 100.0);
    }
}
