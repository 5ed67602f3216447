package org.barsplines.core.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandTest {
    private static final int SMOOTH = 10;
    private static final int FRESH = 4000;

    enum Shape {
        GAUSSIAN,
        LOG_NORMAL,
        STUDENT,
        /** Gaussian, with a tall bump in 3% of the draws. */
        MIXTURE
    }

    /** A curve that joins so many independent values. */
    private static double[] curve(Shape shape, int independent, int points, RandomGenerator random) {
        double[] z = Variates.normals(independent + 1, random);
        double[] three = Variates.normals(3, random);
        double scale = shape == Shape.STUDENT ? Math.sqrt(3 / Moments.dot(three, three)) : 1;
        double bump = shape == Shape.MIXTURE && random.nextDouble() < 0.03 ? 8 + 2 * three[0] : 0;
        double place = points * random.nextDouble(0.2, 0.3);
        double[] values = new double[points];
        for (int i = 0; i < points; i++) {
            int left = i * independent / points;
            double part = (double) i * independent / points - left;
            double value = scale * (z[left] + part * (z[left + 1] - z[left]))
                    + bump * Math.max(0, 1 - Math.abs(i - place) / 10);
            values[i] = shape == Shape.LOG_NORMAL ? Math.exp(value) : value;
        }
        return values;
    }

    private static List<double[]> curves(int count, Shape shape, int independent, int points, RandomGenerator random) {
        return Stream.generate(() -> curve(shape, independent, points, random))
                .limit(count)
                .toList();
    }

    private static Pointwise.Values values(List<double[]> draws) {
        return (draw, from, to) -> Arrays.copyOfRange(draws.get(draw), from, to);
    }

    private static List<Interval> band(List<double[]> draws, double level) {
        return Pointwise.band(draws.size(), draws.get(0).length, values(draws), level);
    }

    private static double shareHeld(List<Interval> band, List<double[]> curves) {
        int held = 0;
        for (double[] curve : curves) {
            int point = 0;
            while (point < curve.length && band.get(point).contains(curve[point])) {
                point++;
            }
            held += point == curve.length ? 1 : 0;
        }
        return held / (double) curves.size();
    }

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, 10, 4000", "GAUSSIAN, 500, 1000", "LOG_NORMAL, 10, 1000", "LOG_NORMAL, 500, 2000",
        "STUDENT, 10, 2000", "STUDENT, 500, 1000", "MIXTURE, 10, 2000", "MIXTURE, 500, 1000"
    })
    void itHoldsItsShareOfFreshCurves(Shape shape, int independent, int count) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> draws = curves(count, shape, independent, 500, random);
        List<double[]> fresh = curves(FRESH, shape, independent, 500, random);
        for (double level : new double[] {0.5, 0.95, 0.99, 0.999}) {
            // On the scale of 2 asin √p, a share of n has variance 1/n even when misses are few.
            double error = Math.sqrt(1.0 / count + 1.0 / FRESH);
            double miss =
                    2 * Math.asin(Math.sqrt(shareHeld(band(draws, level), fresh))) - 2 * Math.asin(Math.sqrt(level));
            assertThat(Math.abs(miss)).as("at %s", level).isLessThan(MonteCarlo.STANDARD_ERRORS * error);
        }
    }

    /** The mean over many bands shows a bias that the error of one would hide. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void itIsUnbiasedAt95PercentEvenIfTheChainRepeatsItself(int repeats) {
        SplittableRandom random = new SplittableRandom(1);
        Draws<Double> shares = MonteCarlo.repeat(100, () -> {
            List<double[]> draws = curves(1000, Shape.GAUSSIAN, 20, 20, random).stream()
                    .flatMap(curve -> Collections.nCopies(repeats, curve).stream())
                    .toList();
            return shareHeld(band(draws, 0.95), curves(1000, Shape.GAUSSIAN, 20, 20, random));
        });
        MonteCarlo.assertMean("share held", shares.sample(share -> share), 0.95);
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 1, 1000", "LOG_NORMAL, 40, 1000", "MIXTURE, 40, 1000", "STUDENT, 40, 50"})
    void itHoldsTheIntervalAndWidensWithTheLevel(Shape shape, int points, int count) {
        List<double[]> draws = curves(count, shape, SMOOTH, points, new SplittableRandom(1));
        List<Interval> last = band(draws, 0.01);
        for (double level : new double[] {0.2, 0.5, 0.9, 0.949, 0.95, 0.951, 0.99, 0.999, 0.9999, 0.999999}) {
            List<Interval> band = band(draws, level);
            List<Estimate> pointwise = Pointwise.estimates(count, points, values(draws), level);
            for (int i = 0; i < points; i++) {
                assertThat(band.get(i).lower())
                        .isLessThan(last.get(i).lower())
                        .isLessThanOrEqualTo(pointwise.get(i).lower() + 1e-12);
                assertThat(band.get(i).upper())
                        .isGreaterThan(last.get(i).upper())
                        .isGreaterThanOrEqualTo(pointwise.get(i).upper() - 1e-12);
            }
            last = band;
        }
    }

    @Test
    void itFollowsSkew() {
        List<double[]> draws = curves(1000, Shape.LOG_NORMAL, SMOOTH, 40, new SplittableRandom(1));
        assertThat(band(draws, 0.95)).allMatch(at -> at.upper() - 1 > 3 * (1 - at.lower()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 1000})
    void fewDrawsAndTiesGiveAFiniteBand(int count) {
        List<double[]> draws = IntStream.range(0, count)
                .mapToObj(draw -> Fixtures.tabulate(3, i -> i == 0 ? 7 : i == 1 ? draw % 2 : draw < 20 ? 1 : 0))
                .toList();
        for (double level : new double[] {0.5, 0.95, 0.9999}) {
            assertThat(band(draws, level))
                    .startsWith(new Interval(7, 7))
                    .allMatch(at -> at.width() >= 0 && Double.isFinite(at.width()));
        }
    }
}
