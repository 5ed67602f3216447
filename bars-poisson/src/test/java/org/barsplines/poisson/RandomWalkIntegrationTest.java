package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The default prior against integration of its definition, with neither Laplace's method nor a chain: curves are drawn
 * from the prior and weighted by their likelihood, in which the level integrates in closed form.
 */
class RandomWalkIntegrationTest {
    private static final int CURVES = 120_000;
    private static final int CELLS = 100;
    private static final double[] CENTRES = Fixtures.tabulate(CELLS, i -> (i + 0.5) / CELLS);
    private static final double[] WATCHED = {0.05, 0.4, 0.8};
    /** What Laplace's method may cost in the probability of a size, and as a share of a rate. */
    private static final double LAPLACE_ERROR = 0.01;

    private final SplittableRandom random = new SplittableRandom(1);

    /** For each curve its weight, whether it has each size from 1 to 4, and its mean rate at the watched points. */
    private double[][] weighted(double[] times, int points) {
        double[][] curves = new double[CURVES][];
        for (int i = 0; i < CURVES; i++) {
            Spline f = StatedWalk.underALink(Knots.of(random.doubles(1 + i % 4).toArray()), 1.0 / points, random);
            double[] values = f.values(CENTRES);
            double area = Arrays.stream(values).map(Math::exp).average().orElseThrow();
            double shape = times.length + 0.5;
            double weight = Math.exp(Arrays.stream(f.values(times)).sum()
                    + Arrays.stream(values).average().orElseThrow() / 2
                    - shape * Math.log(area));
            curves[i] = DoubleStream.concat(
                            DoubleStream.of(weight),
                            DoubleStream.concat(
                                    IntStream.rangeClosed(1, 4)
                                            .mapToDouble(size -> f.knots().size() == size ? 1 : 0),
                                    Arrays.stream(f.values(WATCHED)).map(value -> shape * Math.exp(value) / area)))
                    .toArray();
        }
        return curves;
    }

    private static void assertAgrees(String what, Sample sample, double[][] curves, int column, boolean relative) {
        double total = Arrays.stream(curves).mapToDouble(curve -> curve[0]).sum();
        double mean = Arrays.stream(curves)
                        .mapToDouble(curve -> curve[0] * curve[column])
                        .sum()
                / total;
        double error = Math.sqrt(Arrays.stream(curves)
                .mapToDouble(curve -> Math.pow(curve[0] * (curve[column] - mean) / total, 2))
                .sum());

        assertThat(sample.mean())
                .as(what)
                .isCloseTo(
                        mean,
                        within(MonteCarlo.STANDARD_ERRORS * Math.hypot(error, sample.standardError())
                                + LAPLACE_ERROR * (relative ? mean : 1)));
    }

    @ParameterizedTest
    @CsvSource({"1,false", "5,false", "20,false", "12,true"})
    void sizesAndRatesAgreeWithFewEvents(int count, boolean binned) {
        double[] times =
                Fixtures.tabulate(count, i -> i % 3 == 2 ? random.nextDouble() : 0.4 + 0.08 * random.nextGaussian());
        EventTimes events = EventTimes.of(times, 0, 1);
        PoissonBars bars = PoissonBars.builder()
                .noise(Noise.plain())
                .knots(SizePrior.uniform(1, 4))
                .iterations(30_000)
                .thin(5)
                .build();
        PoissonFit fit = binned ? bars.fit(events.binned(1.0 / CELLS)) : bars.fit(events);
        double[][] curves = binned
                ? weighted(
                        Arrays.stream(times)
                                .map(t -> CENTRES[(int) (t * CELLS)])
                                .toArray(),
                        CELLS)
                : weighted(times, 1000);
        for (int size = 1; size <= 4; size++) {
            int k = size;
            assertAgrees(
                    "P(k = " + k + ")",
                    fit.draws().sample(draw -> draw.spline().knots().size() == k ? 1 : 0),
                    curves,
                    k,
                    false);
        }
        for (int i = 0; i < WATCHED.length; i++) {
            assertAgrees("rate at " + WATCHED[i], fit.curve().at(WATCHED[i]), curves, 5 + i, true);
        }
    }
}
