package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves of many cycles, which no chain finds by adding knots one at a time. */
class RhythmTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = Fixtures.tabulate(300, i -> i);

    private static NormalBars.Builder quick() {
        return NormalBars.builder().chains(2).iterations(4000);
    }

    private Observations wave(double period, double noise, IntToDoubleFunction background) {
        return Observations.of(
                x,
                Fixtures.tabulate(
                        x.length,
                        i -> Math.sin(2 * Math.PI * i / period)
                                + background.applyAsDouble(i)
                                + noise * random.nextGaussian()));
    }

    @ParameterizedTest
    @CsvSource({"15,0.2", "9,0.2", "6,0.3"})
    void isFoundWithoutAnyOption(double period, double noise) {
        assertFound(quick(), period, noise);
    }

    @Test
    void aWeakOneIsFoundUnderPlainNoise() {
        assertFound(quick().noise(Noise.plain()), 15, 0.7);
    }

    @Test
    void aWeakOneIsFoundWithoutAnyOption() {
        assertFound(quick(), 15, 0.7);
    }

    private void assertFound(NormalBars.Builder builder, double period, double noise) {
        NormalFit fit = builder.build().fit(wave(period, noise, i -> 0));
        double error = Math.sqrt(Arrays.stream(x)
                .map(at -> Math.pow(fit.curve().at(at).mean() - Math.sin(2 * Math.PI * at / period), 2))
                .average()
                .orElseThrow());
        // The data themselves miss the wave by the noise, and a flat line misses it by 0.71.
        assertThat(error).isLessThan(Math.min(noise, 0.45));
        assertThat(fit.knotCount().mean()).isGreaterThan(2 * x.length / period - 5);
        assertThat(fit.diagnostics().doubt()).isEmpty();
    }

    @Test
    void isFoundBesideAJumpThatDwarfsItUnderPlainNoise() {
        assertThat(quick().noise(Noise.plain())
                        .build()
                        .fit(wave(15, 0.2, i -> i < 130 ? 0 : 20))
                        .sigma()
                        .mean())
                .isCloseTo(0.2, withinPercentage(18));
    }

    @Test
    void isFoundUnderThePapersPriorsWithinTheirBound() {
        NormalFit fit = quick().coefficientPrior(CoefficientPrior.BIC).build().fit(wave(15, 0.2, i -> 0));
        assertThat(fit.sigma().mean()).isCloseTo(0.2, withinPercentage(18));
        assertThat(fit.knotCount().quantile(1)).isLessThanOrEqualTo(60);
    }

    @Test
    void chainsThatBeganSparseEitherFindItOrHaveNotConverged() {
        NormalFit fit = quick().coefficientPrior(CoefficientPrior.MIXTURE_G)
                .start(KnotStart.evenlySpaced(2))
                .build()
                .fit(wave(15, 0.2, i -> 0));
        assertThat(fit.diagnostics().doubt().isPresent()).isEqualTo(fit.sigma().mean() > 0.6);
    }

    @Test
    void pureNoiseIsNoRhythm() {
        NormalFit fit = NormalBars.builder()
                .build()
                .fit(Observations.of(x, Fixtures.tabulate(x.length, i -> random.nextGaussian())));
        assertThat(fit.knotCount().mean()).isLessThan(8);
        assertThat(fit.diagnostics().converged()).isTrue();
    }
}
