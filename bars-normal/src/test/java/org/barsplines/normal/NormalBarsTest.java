package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalBarsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = new Domain(0, 1).grid(101);
    private final double[] y = tabulate(101, i -> Math.sin(6 * x[i]) + 0.2 * random.nextGaussian());

    private static NormalBars.Builder quick() {
        return NormalBars.builder().warmup(3000).iterations(10_000);
    }

    private static NormalFit fit(double[] x, double[] y) {
        return quick().build().fit(Observations.of(x, y));
    }

    private static double[] means(CurveFit fit, double[] x) {
        return fit.curve().estimates(x, 0.95).stream()
                .mapToDouble(Estimate::mean)
                .toArray();
    }

    private void assertFindsTheSine(CurveFit fit) {
        assertThat(means(fit, x)).containsExactly(tabulate(101, i -> Math.sin(6 * x[i])), within(0.3));
        assertThat(fit.peak().location().mean()).isCloseTo(Math.PI / 12, within(0.05));
    }

    @Test
    void unitsChangeNothingElse() {
        double[] seconds = tabulate(101, i -> 1.7e9 + 86_400 * x[i]);
        NormalFit plain = fit(x, y);
        for (double[] map : new double[][] {{1e9, 5}, {0, 1e-200}, {0, 1e200}}) {
            NormalFit moved = fit(seconds, tabulate(101, i -> map[0] + map[1] * y[i]));
            double[] back = Arrays.stream(means(moved, seconds))
                    .map(mean -> (mean - map[0]) / map[1])
                    .toArray();
            assertThat(back).containsExactly(means(plain, x), within(1e-5));
            assertThat(moved.sigma().mean() / map[1]).isCloseTo(plain.sigma().mean(), within(1e-6));
            assertThat((moved.peak().location().mean() - 1.7e9) / 86_400)
                    .isCloseTo(plain.peak().location().mean(), within(1e-5));
        }
    }

    @Test
    void rowOrderChangesNothing() {
        int[] shuffle = Sorting.order(random.doubles(101).toArray());
        assertThat(means(fit(Sorting.permute(x, shuffle), Sorting.permute(y, shuffle)), x))
                .isEqualTo(means(fit(x, y), x));
    }

    @Test
    void aSteepTrendDoesNotHideTheNoise() {
        assertThat(fit(x, tabulate(101, i -> 1e8 * x[i] + y[i])).sigma().mean()).isCloseTo(0.2, within(0.05));
    }

    @Test
    void constantAndExactDataAreReproduced() {
        for (DoubleUnaryOperator truth : List.<DoubleUnaryOperator>of(u -> 0, u -> 0.1, u -> 3 - 2 * u, Math::exp)) {
            double[] exact = Arrays.stream(x).map(truth).toArray();
            NormalFit fit = fit(x, exact);
            assertThat(means(fit, x)).containsExactly(exact, within(1e-5));
            assertThat(fit.sigma().mean()).isLessThan(1e-5);
        }
    }

    @Test
    void everyStartLeadsToTheSameCurveEvenIfItNeedsRepair() {
        for (KnotStart start : List.of(
                KnotStart.backward(25),
                KnotStart.evenlySpaced(0),
                KnotStart.evenlySpaced(200),
                KnotStart.at(0.501, 0.502, 0.503, 0.504, 0.505, 0.506, 0.507, 0.508))) {
            assertFindsTheSine(quick().start(start).build().fit(Observations.of(x, y)));
        }
    }

    @Test
    void aDomainFarWiderThanTheDataStillFits() {
        assertFindsTheSine(quick().domain(-1000, 1000).build().fit(Observations.of(x, y)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aDistantPointDoesNotSpoilTheRest(int seed) {
        double[] withOutlier = Arrays.copyOf(x, 102);
        withOutlier[101] = 1000;
        NormalFit fit = quick().seed(seed).build().fit(Observations.of(withOutlier, Arrays.copyOf(y, 102)));
        assertThat(fit.sigma().mean()).isCloseTo(0.2, within(0.05));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("gap without data"));
    }

    @Test
    void acrossAWideGapTheIntervalWidensButStaysNearTheData() {
        int[] kept = IntStream.range(0, 101).filter(i -> i <= 40 || i >= 70).toArray();
        NormalFit fit = fit(Sorting.permute(x, kept), Sorting.permute(y, kept));
        assertFindsTheSine(fit);
        Interval inGap = fit.curve().at(0.55).interval(0.95);
        assertThat(inGap.contains(Math.sin(3.3))).isTrue();
        assertThat(inGap.width()).isBetween(fit.curve().at(0.2).interval(0.95).width(), 2.0);
    }

    @Test
    void aJumpIsFollowedWithoutOvershootBetweenThePoints() {
        NormalFit fit = fit(x, tabulate(101, i -> (i > 50 ? 10 : 0) + 0.2 * random.nextGaussian()));
        assertThat(Arrays.stream(means(fit, new Domain(0, 1).grid(2000))).boxed())
                .allMatch(f -> f > -1 && f < 11);
        assertThat(fit.peak().height().mean()).isBetween(10.0, 11.5);
        double[] density = fit.curve().knotDensity(new Domain(0, 1), 11);
        assertThat(density[5] * 0.1).isGreaterThan(3);
    }

    @Test
    void badInputNamesTheCause() {
        double[] four = {1, 2, 3, 4};
        assertThatThrownBy(() -> quick().knots(SizePrior.uniform(1, 5))
                        .build()
                        .fit(Observations.of(new double[] {1, 1, 2, 2}, four)))
                .hasMessageContaining("3 distinct x values");
        assertThatThrownBy(() -> fit(new double[4], four)).hasMessageContaining("only one");
        assertThatThrownBy(() -> fit(new double[] {1, 2}, new double[2])).hasMessageContaining("at least 3 points");
        assertThatThrownBy(() -> fit(four, new double[] {1, Double.NaN, 3, 4})).hasMessageStartingWith("y[1] must");
        assertThatThrownBy(() -> Observations.of(four, four).withWeights(new double[4]))
                .hasMessageStartingWith("weights[0] must be positive");
        assertThatThrownBy(() -> quick().domain(2, 9).build().fit(Observations.of(four, four)))
                .hasMessageStartingWith("x[0] must be inside the domain");
    }
}
