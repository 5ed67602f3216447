package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.MonteCarlo.STANDARD_ERRORS;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowCountsTest {
    private static final Domain WINDOW = new Domain(0, 1);
    private static final int SETS = 150;

    private final SplittableRandom random = new SplittableRandom(1);

    /** A bump that reaches at most this rate. */
    private static Spline logRate(double highest) {
        return Spline.of(WINDOW, Knots.of(0.3, 0.5, 0.7), new double[] {-1.5, -1.5, 0, -1, -1})
                .plus(Math.log(highest));
    }

    /** Simulates by thinning. Each trial's gain is 1 plus or minus the swing, and events come so many at a time. */
    private ModelChecks check(
            int trials, boolean named, double highest, double swing, int burst, DoubleUnaryOperator clock) {
        Spline logRate = logRate(highest);
        List<double[]> events = new ArrayList<>();
        for (int trial = 0; trial < trials; trial++) {
            DoubleStream.Builder train = DoubleStream.builder();
            double rate = highest * (trial % 2 == 0 ? 1 + swing : 1 - swing) / burst;
            for (double t = random.nextExponential() / rate; t < 1; t += random.nextExponential() / rate) {
                int copies = random.nextDouble() * highest < Math.exp(logRate.value(t)) ? burst : 0;
                for (int copy = 0; copy < copies; copy++) {
                    train.add(clock.applyAsDouble(t + 1e-5 * copy));
                }
            }
            events.add(train.build().toArray());
        }
        double[] pooled = events.stream().flatMapToDouble(DoubleStream::of).toArray();
        return WindowCounts.check(
                named
                        ? EventTimes.ofTrials(events, 0, 1)
                        : EventTimes.of(pooled, 0, 1).withTrials(trials),
                List.of(logRate));
    }

    private static double failures(Supplier<ModelChecks> checks) {
        return Stream.generate(checks)
                .limit(SETS)
                .filter(found -> !found.passed())
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "40, true, 40, exact",
        "100, true, 1.5, exact",
        "1, false, 500, exact",
        "40, false, 40, exact",
        "40, true, 40, nearest",
        "40, false, 40, nearest",
        "40, false, 40, down"
    })
    void aPoissonProcessSeldomFails(int trials, boolean named, double highest, String rounding) {
        DoubleUnaryOperator clock = switch (rounding) {
            case "nearest" -> t -> Math.rint(50 * t) / 50;
            case "down" -> t -> Math.floor(50 * t) / 50;
            default -> t -> t;
        };
        double expected = 2 * Check.THRESHOLD * SETS;
        assertThat(failures(() -> check(trials, named, highest, 0, 1, clock)))
                .isLessThan(expected + STANDARD_ERRORS * Math.sqrt(expected));
    }

    @ParameterizedTest
    @CsvSource({"40, true, 40, 0.5, 1", "40, true, 40, 0, 2", "1, false, 1000, 0, 2"})
    void unequalTrialsAndBurstsFail(int trials, boolean named, double highest, double swing, int burst) {
        assertThat(failures(() -> check(trials, named, highest, swing, burst, t -> t)))
                .isGreaterThan(0.9 * SETS);
    }

    @Test
    void tooFewEventsAreNotChecked() {
        assertThat(check(1, false, 8, 0, 1, t -> t).checks())
                .allMatch(check -> check.outcome() == Check.Outcome.SKIPPED);
    }

    @Test
    void rescaledTimeIsTheIntegralOfTheRate() {
        Spline logRate = logRate(10);
        double[] integrals = new double[100_001];
        for (int i = 1; i < integrals.length; i++) {
            integrals[i] = integrals[i - 1] + Math.exp(logRate.value((i - 0.5) / 100_000)) / 100_000;
        }
        double[] times = new double[4];
        new RescaledTime(new double[] {0.6, 0, 1, 0.25}, WINDOW).integrate(logRate, times);
        assertThat(times)
                .containsExactly(
                        new double[] {integrals[60_000], 0, integrals[100_000], integrals[25_000]}, within(1e-6));
    }

    @Test
    void aPlainFitOfBurstsFailsItsChecksInTheLibraryToo() {
        double[] bursts = random.doubles(200)
                .flatMap(at -> DoubleStream.of(at, at + 1e-4, at + 2e-4))
                .toArray();
        PoissonFit fit = PoissonBars.builder()
                .knots(SizePrior.uniform(1, 3))
                .noise(Noise.plain())
                .iterations(500)
                .build()
                .fit(EventTimes.of(bursts, 0, 1.001));
        assertThat(fit.modelChecks().passed()).isFalse();
    }
}
