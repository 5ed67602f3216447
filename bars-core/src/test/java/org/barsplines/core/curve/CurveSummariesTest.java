package org.barsplines.core.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    /** Draws with their own knots, and some with their own domain. */
    private static CurvePosterior scattered(Link link, double spread) {
        SplittableRandom random = new SplittableRandom(1);
        return new CurvePosterior(link, MonteCarlo.repeat(1001, () -> {
            int knots = random.nextInt(6);
            return Spline.of(
                    random.nextInt(10) == 0 ? new Domain(2.5, 5) : DOMAIN,
                    Knots.of(random.doubles(knots).sorted().toArray()),
                    random.doubles(knots + 2, -spread, spread).toArray());
        }));
    }

    @ParameterizedTest
    @CsvSource({"IDENTITY, 1", "LOG, 1", "LOG, 10", "LOGIT, 3"})
    void onePassAgreesWithEachPointOnItsOwn(Link link, double spread) {
        CurvePosterior curve = scattered(link, spread);
        double[] x = {4, 1.9, 2, 6, 6.1, 2.5, 3.3, 3.3, 3.31, 5};
        CurveSummary summary = curve.summarise(x, 0.9);
        assertThat(summary.estimates()).isEqualTo(curve.estimates(x, 0.9));
        assertThat(summary.band()).isEqualTo(curve.band(x, 0.9));
        assertThat(summary.slopes()).isEqualTo(curve.slopes(x, 0.9));
        for (int i = 0; i < x.length; i++) {
            double at = x[i];
            assertClose(summary.estimates().get(i), curve.at(at).estimate(0.9));
            Sample slope = curve.splines().sample(spline -> {
                double y = link.response(spline.value(at));
                return spline.slope(at) * (link == Link.IDENTITY ? 1 : link == Link.LOG ? y : y * (1 - y));
            });
            assertClose(summary.slopes().get(i), slope.estimate(0.9));
        }
    }

    private static void assertClose(Estimate actual, Estimate expected) {
        assertThat(actual.mean()).isCloseTo(expected.mean(), withinPercentage(1e-8));
        assertThat(actual.lower()).isCloseTo(expected.lower(), withinPercentage(1e-8));
        assertThat(actual.upper()).isCloseTo(expected.upper(), withinPercentage(1e-8));
    }

    @Test
    void aBandBeyondTheDrawsKeepsWithinTheRangeOfItsLink() {
        double[] x = DOMAIN.grid(30);
        assertThat(scattered(Link.LOG, 3).band(x, 0.9999))
                .allMatch(at -> at.lower() > 0 && Double.isFinite(at.upper()));
        assertThat(scattered(Link.LOGIT, 1).band(new Domain(2.5, 5).grid(30), 0.999999))
                .allMatch(at -> at.lower() > 0 && at.upper() < 1);
    }

    @ParameterizedTest
    @EnumSource(Link.class)
    void theBandHoldsFreshCurvesUnderEveryLink(Link link) {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<Spline> draw = () -> Spline.of(DOMAIN, Knots.evenlySpaced(4), Variates.normals(6, random));
        double[] x = DOMAIN.grid(20);
        Draws<Double> shares = MonteCarlo.repeat(20, () -> {
            List<Interval> band = new CurvePosterior(link, MonteCarlo.repeat(1000, draw)).band(x, 0.95);
            return MonteCarlo.repeat(1000, () -> link.responses(draw.get(), x))
                    .sample(y -> IntStream.range(0, x.length)
                                    .allMatch(i -> band.get(i).contains(y[i]))
                            ? 1
                            : 0)
                    .mean();
        });
        MonteCarlo.assertMean("share held", shares.sample(share -> share), 0.95);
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
