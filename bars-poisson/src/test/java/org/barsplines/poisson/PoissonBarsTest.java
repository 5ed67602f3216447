package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.Map;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PoissonBarsTest {
    private static PoissonFit fit(BinnedCounts data) {
        return PoissonBars.builder().warmup(2000).iterations(5000).build().fit(data);
    }

    private static PoissonFit plainFit(BinnedCounts data, GlmPrior prior) {
        return plainFit(data, prior, 5000);
    }

    private static PoissonFit plainFit(BinnedCounts data, GlmPrior prior, int iterations) {
        return PoissonBars.builder()
                .coefficientPrior(prior)
                .noise(Noise.plain())
                .warmup(2000)
                .iterations(iterations)
                .build()
                .fit(data);
    }

    private static BinnedCounts unitBins(double... counts) {
        return BinnedCounts.of(tabulate(counts.length, i -> i), counts);
    }

    private static double[] widths(double... centres) {
        return tabulate(centres.length, BinnedCounts.of(centres, new double[centres.length])::width);
    }

    @Test
    void findsTheNeuronsOnsetAndPeak() {
        Map<String, double[]> data = Fixtures.data("neuron-psth.csv");
        PoissonFit fit = PoissonBars.builder()
                .build()
                .fit(BinnedCounts.of(data.get("time"), data.get("count")).withTrials(60));
        assertThat(fit.peak().location().mean()).isCloseTo(0.45, within(0.015));
        assertThat(fit.peak().height().mean()).isCloseTo(180, within(15.0));
        assertThat(fit.curve().at(0.38).mean()).isLessThan(20);
        assertThat(fit.diagnostics().maxRhat()).isLessThanOrEqualTo(1.01);
    }

    @Test
    void allZeroCountsGiveALowRateEverywhere() {
        PoissonFit fit = fit(unitBins(new double[50]));
        assertThat(fit.curve().estimates(fit.design().domain().grid(500), 0.95)).allMatch(rate -> rate.mean() < 0.3);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("no events"));
    }

    @ParameterizedTest
    @EnumSource(GlmPrior.class)
    @Tag("long")
    void aLoneSpikeOfCountsStaysWhereItIs(GlmPrior prior) {
        for (BinnedCounts data : List.of(unitBins(0, 0, 5000, 0, 0), unitBins(tabulate(60, i -> i == 2 ? 5000 : 0)))) {
            // The upper limit between the bins lies far out in a tail, and needs converged chains.
            PoissonFit fit = plainFit(data, prior, 20_000);
            assertThat(fit.curve().at(2).mean()).isCloseTo(5000, withinPercentage(1));
            assertThat(fit.peak().location().mean()).isCloseTo(2, within(0.25));
            assertThat(fit.curve().estimates(fit.design().domain().grid(500), 0.95))
                    .allMatch(rate -> rate.upper() < 16_000);
            assertThat(fit.curve().at(3.5).mean()).isLessThan(2);
        }
    }

    @ParameterizedTest
    @EnumSource(GlmPrior.class)
    void aSpikeInTheFirstBinIsNotExtrapolated(GlmPrior prior) {
        PoissonFit fit = plainFit(unitBins(5000, 0, 0, 0, 0, 0), prior);
        assertThat(fit.peak().height().mean()).isCloseTo(5000, withinPercentage(1));
        assertThat(fit.range()).isEqualTo(new Domain(0, 5.5));
    }

    @Test
    void unequalBinsAndExposuresGiveTheRate() {
        double[] centres = tabulate(30, i -> i < 20 ? i + 0.5 : 20 + 4 * (i - 19.5));
        BinnedCounts data = BinnedCounts.of(centres, tabulate(30, i -> i < 20 ? 500 : 2000));
        for (double x : new double[] {3, 20, 55}) {
            assertThat(fit(data.withTrials(10)).curve().at(x).mean()).isCloseTo(50, withinPercentage(0.5));
        }
        assertThat(fit(data.withExposure(tabulate(30, data::count)))
                        .curve()
                        .at(20)
                        .mean())
                .isCloseTo(1, withinPercentage(0.5));
    }

    @Test
    void widthsAreReadFromTheCentres() {
        assertThat(widths(0.333, 0, 0.667, 1)).containsExactly(tabulate(4, i -> 1 / 3.0), within(1e-12));
        assertThat(widths(1, 2, 3, 5, 6, 7)).as("a missing row").containsOnly(1);
        assertThat(widths(1, 2, 3, 5, 7, 8, 9)).as("two missing rows").containsOnly(1);
        assertThat(widths(0.5, 1.5, 2.5, 4.5, 7.5, 10.5)).containsExactly(1, 1, 1, 3, 3, 3);
        assertThat(widths(0, 1, 10, 11.5)).containsExactly(1, 5, 5.25, 1.5);
    }

    @Test
    void rowsOfOneBinGiveThePosteriorOfTheirSum() {
        double[] counts = tabulate(40, i -> i % 7 + i / 4);
        PoissonBars bars = PoissonBars.builder()
                .noise(Noise.plain())
                .warmup(500)
                .iterations(4000)
                .build();
        PoissonFit rows = bars.fit(BinnedCounts.of(tabulate(40, i -> i % 20), counts));
        PoissonFit pooled =
                bars.fit(unitBins(tabulate(20, i -> counts[i] + counts[i + 20])).withTrials(2));
        for (double at : new double[] {0, 9, 19}) {
            MonteCarlo.assertSameMean(
                    "the rate at " + at, rows.curve().at(at), pooled.curve().at(at));
        }
        MonteCarlo.assertSameMean("k", rows.knotCount(), pooled.knotCount());
    }

    @Test
    void theUnitOfTimeChangesNothingElse() {
        double[] counts = tabulate(40, i -> Math.rint(20 + 15 * Math.sin(i / 5.0)));
        PoissonFit hours = fit(unitBins(counts));
        PoissonFit seconds = fit(BinnedCounts.of(tabulate(40, i -> 1.7e9 + 3600 * i), counts));
        assertThat(seconds.peak().height().mean() * 3600)
                .isCloseTo(hours.peak().height().mean(), withinPercentage(1e-3));
        assertThat((seconds.peak().location().mean() - 1.7e9) / 3600)
                .isCloseTo(hours.peak().location().mean(), within(1e-3));
    }

    @Test
    void badInputNamesTheCause() {
        assertThatThrownBy(() -> unitBins(1, -2, 3)).hasMessageStartingWith("counts[1] must be a whole number");
        assertThatThrownBy(() -> unitBins(1, 2, 3.5)).hasMessageEndingWith("but is 3.5");
        assertThatThrownBy(() -> unitBins(Double.NaN, 2, 3)).hasMessageEndingWith("but is NaN");
        assertThatThrownBy(() -> PoissonBars.builder()
                        .knots(SizePrior.uniform(1, 5))
                        .build()
                        .fit(unitBins(1, 2)))
                .hasMessageContaining("at least 3 distinct x values");
        assertThatThrownBy(() -> unitBins(1, 2, 3).withTrials(0)).hasMessageContaining("trials must be at least 1");
    }
}
