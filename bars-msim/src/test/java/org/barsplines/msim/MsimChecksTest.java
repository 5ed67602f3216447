package org.barsplines.msim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.check.Check;
import org.barsplines.core.noise.Noise;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MsimChecksTest {
    private static final int POINTS = 60;

    private final SplittableRandom random = new SplittableRandom(1);

    private Trace trace(int index, double correlation, double widening) {
        double[] x = tabulate(POINTS, j -> (double) j / POINTS);
        double[] y = new double[POINTS];
        double peak = 0.4 + 0.2 * random.nextDouble();
        double noise = random.nextGaussian();
        for (int j = 0; j < POINTS; j++) {
            noise = correlation * noise + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            y[j] = Math.exp(-Math.pow((x[j] - peak) / 0.12, 2)) + 0.03 * Math.pow(widening, x[j]) * noise;
        }
        return Trace.of("trace " + index, x, y);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, ''", "0.4, 1, correlation", "0, 1.7, spread"})
    void eachFaultOfTheNoiseFailsItsOwnCheck(double correlation, double widening, String expected) {
        List<Trace> traces = IntStream.range(0, 15)
                .mapToObj(i -> trace(i, correlation, widening))
                .toList();
        List<Check> checks = Msim.builder()
                .shapes(1)
                .noise(Noise.plain())
                .chains(1)
                .warmup(100)
                .iterations(100)
                .build()
                .fit(traces)
                .modelChecks()
                .checks();
        assertThat(checks).hasSize(3).noneMatch(check -> check.outcome() == Check.Outcome.SKIPPED);
        assertThat(String.join(
                        " ",
                        checks.stream().filter(Check::failed).map(Check::name).toList()))
                .isEqualTo(expected);
    }
}
