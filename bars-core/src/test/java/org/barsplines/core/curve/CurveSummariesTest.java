package org.barsplines.core.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurveSummariesTest {
    private static final Domain DOMAIN = new Domain(2, 6);

    @ParameterizedTest
    @EnumSource(Link.class)
    void featuresAndSlopesAgreeWithAFineGrid(Link link) {
        Spline spline = Spline.of(DOMAIN, Knots.evenlySpaced(7), new double[] {5, -1, 1, 0, 3, -2, 1, 0, -4});
        CurvePosterior curve = new CurvePosterior(link, Draws.of(List.of(List.of(spline))));
        Domain window = new Domain(2.4, 5.5);
        double[] x = window.grid(100_001);
        double[] y = link.responses(spline, x);
        int peak = Sorting.order(y)[100_000];
        int trough = peak + Sorting.order(Arrays.copyOfRange(y, peak, y.length))[0];
        double half = (y[peak] + Arrays.stream(y, 0, peak).min().orElseThrow()) / 2;
        CurveFeatures features = curve.features(window);
        assertThat(Stream.of(
                                features.peak().location(),
                                features.trough().location(),
                                features.drop(),
                                features.halfRiseLocation(),
                                features.area())
                        .mapToDouble(Sample::mean)
                        .toArray())
                .containsExactly(
                        new double[] {
                            x[peak],
                            x[trough],
                            y[peak] - y[trough],
                            x[
                                    IntStream.range(0, peak)
                                            .filter(i -> y[i] < half)
                                            .max()
                                            .orElseThrow()],
                            Moments.mean(y) * window.width()
                        },
                        within(1e-4));
        assertThat(curve.slopes(new double[] {x[500]}, 0.9).get(0).mean())
                .isCloseTo((y[501] - y[499]) / (x[501] - x[499]), within(1e-5));
    }

    @Test
    void aFitLessItsTwinHasTwiceTheVariance() {
        SplittableRandom random = new SplittableRandom(1);
        CurvePosterior curve = new CurvePosterior(
                Link.IDENTITY,
                MonteCarlo.repeat(20_000, () -> Spline.of(DOMAIN, Knots.of(), Variates.normals(2, random))));
        assertThat(new CurveDifference(curve, curve)
                        .estimates(new double[] {2}, 0.95)
                        .get(0)
                        .upper())
                .isCloseTo(1.96 * Math.sqrt(2), withinPercentage(4));
    }

    @Test
    void separationsAreRunsOnOneSideOfZero() {
        List<Interval> band = List.of(
                new Interval(1, 2), new Interval(1, 2), new Interval(-2, -1), new Interval(-1, 1), new Interval(3, 4));
        assertThat(CurveDifference.separations(new double[] {0, 1, 2, 3, 4}, band))
                .containsExactly(
                        new CurveDifference.Separation(0, 1, true),
                        new CurveDifference.Separation(2, 2, false),
                        new CurveDifference.Separation(4, 4, true));
    }
}
