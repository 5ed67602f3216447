package org.barsplines.core.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

class SummariesTest {
    @Test
    void diagnosticsAgreeWithThePosteriorPackage() {
        Map<String, double[]> draws = Fixtures.columns(Fixtures.resource("diagnostics-draws.csv"));
        Map<String, double[]> expected = Fixtures.columns(Fixtures.resource("diagnostics-expected.csv"));
        List<String> names = List.of("independent", "sticky", "shifted", "heavy", "tied", "constant");
        for (int row = 0; row < names.size(); row++) {
            double[] values = draws.get(names.get(row));
            Sample sample = Sample.of(IntStream.range(0, 4)
                    .mapToObj(chain -> Arrays.copyOfRange(values, 500 * chain, 500 * (chain + 1)))
                    .toArray(double[][]::new));
            Convergence figures = sample.convergence();
            Map<String, Double> actual = Map.of(
                    "rhat", figures.rhat(),
                    "ess_bulk", figures.bulkEss(),
                    "ess_tail", figures.tailEss(),
                    "mcse_mean", sample.standardError());
            for (String figure : actual.keySet()) {
                assertThat(actual.get(figure))
                        .as("%s of %s", figure, names.get(row))
                        .isCloseTo(expected.get(figure)[row], within(1e-6));
            }
        }
    }

    @Test
    void chainsStuckApartHaveNotConverged() {
        Diagnostics stuck = Diagnostics.of(Map.of("k", Sample.of(new double[8], Fixtures.tabulate(8, i -> 1))));
        assertThat(stuck.maxRhat()).isGreaterThan(10);
        assertThat(stuck.converged()).isFalse();
        assertThat(Diagnostics.of(Map.of("k", Sample.of(new double[] {1, 2}))).converged())
                .isFalse();
    }

    @Test
    void quantilesInterpolate() {
        Sample sample = Sample.of(new double[] {4, 1, 1, 10, 2});
        assertThat(sample.interval(0.75)).isEqualTo(new Interval(1, 7));
        assertThat(sample.quantile(1)).isEqualTo(10);
        assertThat(sample.frequencies()).containsEntry(1, 0.4).hasSize(4);
    }

    @Test
    void theBandHoldsFreshSkewedCurvesAtItsLevel() {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<double[]> curve = () -> {
            double[] z = Variates.normals(3, random);
            return Fixtures.tabulate(50, i -> Math.exp(z[0] + z[1] * Math.sin(i / 5.0) + z[2] * Math.cos(i / 3.0)));
        };
        List<double[]> draws = MonteCarlo.repeat(20_000, curve).all();
        List<Interval> band = Pointwise.band(
                draws.size(), 50, (draw, from, to) -> Arrays.copyOfRange(draws.get(draw), from, to), 0.9);
        // Few fresh curves, so that their error dwarfs that of the band itself.
        MonteCarlo.assertShare(
                "coverage",
                MonteCarlo.repeat(5000, curve),
                fresh -> IntStream.range(0, 50).allMatch(i -> band.get(i).contains(fresh[i])),
                0.9);
    }
}
