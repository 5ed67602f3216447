package org.barsplines.core.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

class PeaksTest {
    private static final Domain UNIT = new Domain(0, 1);
    private static final int DRAWS = 2000;
    private static final Knots KNOTS = Knots.of(Arrays.copyOfRange(UNIT.grid(101), 1, 100));

    private final SplittableRandom random = new SplittableRandom(1);

    /** Draws that follow the given functions, each with small wiggles of its own. */
    private Peaks peaks(Domain window, Supplier<DoubleUnaryOperator> functions) {
        CurvePosterior curve = new CurvePosterior(Link.IDENTITY, MonteCarlo.repeat(DRAWS, () -> {
            DoubleUnaryOperator function = functions.get();
            return Spline.of(
                    UNIT,
                    KNOTS,
                    Arrays.stream(UNIT.grid(KNOTS.size() + 2))
                            .map(x -> function.applyAsDouble(x) + 0.01 * random.nextGaussian())
                            .toArray());
        }));
        return Peaks.of(curve, window, curve.features(window).peak());
    }

    private Peaks.Shape shape(DoubleUnaryOperator function) {
        return peaks(UNIT, () -> function).shape();
    }

    private static double bump(double x, double centre) {
        return Math.exp(-200 * (x - centre) * (x - centre));
    }

    private DoubleUnaryOperator twoSummits() {
        double second = random.nextDouble() < 0.3 ? 1.2 : 0.6;
        return x -> bump(x, 0.25) + second * bump(x, 0.75);
    }

    @Test
    void rivalsHaveTheirOwnProbabilitiesPlacesAndHeights() {
        Peaks peaks = peaks(UNIT, this::twoSummits);
        assertThat(peaks.shape()).isEqualTo(Peaks.Shape.RIVALS);
        assertThat(peaks.summits()).hasSize(2);
        Peaks.Summit first = peaks.summits().get(0);
        Peaks.Summit rival = peaks.summits().get(1);
        assertThat(first.mode()).isCloseTo(0.25, within(0.005));
        assertThat(rival.location().mean()).isCloseTo(0.75, within(0.005));
        assertThat(rival.probability())
                .isCloseTo(0.3, within(MonteCarlo.STANDARD_ERRORS * Math.sqrt(0.3 * 0.7 / DRAWS)));
        assertThat(rival.height().quantile(0.5)).isCloseTo(0.6, within(0.02));
    }

    @Test
    void aWindowChoosesASummitOrAFlank() {
        assertThat(peaks(new Domain(0.5, 1), this::twoSummits).shape()).isEqualTo(Peaks.Shape.SINGLE);
        Peaks flank = peaks(new Domain(0.1, 0.2), this::twoSummits);
        assertThat(flank.shape()).isEqualTo(Peaks.Shape.RISING);
        assertThat(flank.summits().get(0).mode()).isEqualTo(0.2);
    }

    @Test
    void wigglesAreNoPeak() {
        assertThat(shape(x -> 0)).isEqualTo(Peaks.Shape.FLAT);
        assertThat(shape(x -> Math.min(x, 0.5))).isEqualTo(Peaks.Shape.RISING);
        assertThat(shape(x -> -x)).isEqualTo(Peaks.Shape.FALLING);
    }

    @Test
    void aRhythmHasManySummits() {
        Peaks peaks = peaks(UNIT, () -> x -> -Math.cos(20 * Math.PI * x));
        assertThat(peaks.shape()).isEqualTo(Peaks.Shape.MANY);
        assertThat(peaks.summits()).hasSize(10);
    }

    @Test
    void placesWithNoValleyBetweenThemAreOneSummit() {
        Peaks peaks = peaks(UNIT, () -> {
            double centre = random.nextBoolean() ? 0.48 : 0.52;
            return x -> 10 * bump(x, centre);
        });
        assertThat(peaks.shape()).isEqualTo(Peaks.Shape.SINGLE);
        assertThat(peaks.summits().get(0).probability()).isEqualTo(1);
    }

    @Test
    void aSamplesModeIgnoresASkewAndASmallPile() {
        double[] draws = new double[4000];
        Arrays.setAll(draws, i -> i % 10 == 0 ? 20 : random.nextExponential() + random.nextExponential());
        assertThat(Sample.of(draws).mode()).isCloseTo(1, within(0.3));
        assertThat(Sample.of(new double[] {3}).mode()).isEqualTo(3);
    }
}
