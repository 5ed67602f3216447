package org.barsplines.analysis.internal.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.data.Column;
import org.barsplines.data.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonHintTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static Optional<String> hint(double[] x, double[] y) {
        return SeasonHint.of(new Column("x", Unit.NUMBER, x, List.of()), y);
    }

    private static Optional<String> hint(double[] y) {
        return hint(Fixtures.tabulate(y.length, i -> i), y);
    }

    private static Optional<String> hint(String file) {
        List<double[]> columns = new ArrayList<>(Fixtures.data(file).values());
        return hint(columns.get(0), columns.get(1));
    }

    @ParameterizedTest
    @CsvSource({"16,0,0", "30,0,0", "30,0,4", "60,0,0", "60,0.8,0", "60,-0.5,0", "200,0,0", "200,0.9,2"})
    void noiseRarelyHasASeason(int rows, double rho, double growth) {
        assertThat(IntStream.range(0, 400).filter(any -> {
                    double[] y = new double[rows];
                    Arrays.setAll(y, i -> random.nextGaussian() + (i == 0 ? 0 : rho * y[i - 1]));
                    Arrays.setAll(y, i -> (y[i] + 3) * Math.exp(growth * i / rows));
                    return hint(y).isPresent();
                }))
                .hasSizeLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"48,4", "72,12", "140,7", "1000,24"})
    void aSeasonOnATrendIsNamed(int rows, int period) {
        assertThat(hint(Fixtures.tabulate(
                        rows, i -> 3.0 * i / rows + Math.sin(2 * Math.PI * i / period) + 0.2 * random.nextGaussian())))
                .contains(String.valueOf(period));
    }

    @Test
    void weekendsWithoutDataAreNoSeason() {
        double[] days = IntStream.range(0, 210)
                .filter(day -> day % 7 < 5)
                .asDoubleStream()
                .toArray();
        assertThat(hint(
                        days,
                        Arrays.stream(days)
                                .map(day -> Math.sin(day / 40) + 0.1 * random.nextGaussian())
                                .toArray()))
                .isEmpty();
    }

    @Test
    void lakeHuronHasNone() {
        assertThat(hint("lake-huron.csv")).isEmpty();
    }

    @Test
    void aRiskThatRisesSteeplyHasNone() {
        var downs = Fixtures.data("structured/downs.csv");
        assertThat(hint(downs.get("\"age\""), downs.get("\"p\""))).isEmpty();
    }
}
