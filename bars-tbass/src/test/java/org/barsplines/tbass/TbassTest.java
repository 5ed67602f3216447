package org.barsplines.tbass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TbassTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = random.doubles(200).toArray();
    private final double[] y = tabulate(200, i -> 5 * Math.abs(x[i] - 0.4) + 0.1 * random.nextGaussian());

    private static Tbass.Builder quick() {
        return Tbass.builder().warmup(10_000).iterations(10_000).thin(50);
    }

    private static Inputs friedman(String file) {
        Inputs.Builder inputs = Inputs.builder();
        Fixtures.data(file).forEach((name, values) -> {
            if (name.startsWith("x")) {
                inputs.continuous(name, values);
            }
        });
        return inputs.build();
    }

    private static double error(TbassFit fit, Inputs at, double[] truth) {
        List<Estimate> estimates = fit.surface().estimates(at, 0.95);
        return Math.sqrt(Moments.mean(tabulate(
                truth.length, i -> Math.pow(estimates.get(i).mean() - truth[i], 2))));
    }

    @ParameterizedTest
    @CsvSource({"1pct,0.27", "10pct,0.30"})
    @Tag("long")
    void theDefaultsLearnFriedmansFunctionAndItsOutliers(String share, double allowed) throws IOException {
        String name = "friedman-" + share;
        TbassFit fit = Tbass.builder()
                .build()
                .fit(friedman(name + ".csv"), Fixtures.data(name + ".csv").get("y"));
        assertThat(error(
                        fit,
                        friedman(name + "-test.csv"),
                        Fixtures.data(name + "-test.csv").get("truth")))
                .isLessThan(allowed);
        Sensitivity sensitivity = fit.surface().sensitivity();
        for (int input = 5; input < fit.surface().inputs().size(); input++) {
            assertThat(sensitivity.total(input).mean()).isLessThan(0.001);
        }
        assertThat(sensitivity.pairs().get(0)).isEqualTo(new Sensitivity.Pair(0, 1));
        List<RowFit> rows = fit.rows(0.95);
        List<String> planted = Files.readAllLines(Fixtures.path(name + "-outlier-rows.txt"));
        List<String> flagged = IntStream.range(0, 1000)
                .filter(i -> rows.get(i).outlier())
                .mapToObj(i -> "" + (i + 1))
                .toList();
        assertThat(flagged.stream().filter(planted::contains).count()).isGreaterThan(planted.size() / 2);
        assertThat(flagged.stream().filter(row -> !planted.contains(row))).hasSizeLessThan(4);
        assertThat(rows.stream().filter(RowFit::outlier)).allMatch(row -> row.weight() < 0.4);
    }

    @Test
    @Tag("long")
    void outliersInflateSigmaOnlyUnderNormalErrors() {
        Inputs inputs = friedman("friedman-1pct.csv");
        double[] response = Fixtures.data("friedman-1pct.csv").get("y");
        assertThat(quick().paperSettings().build().fit(inputs, response).sigma().mean())
                .isBetween(0.9, 1.2);
        TbassFit normal = quick().nu(Double.POSITIVE_INFINITY).build().fit(inputs, response);
        // Normal errors bend the surface towards the outliers, so σ follows this fit's residuals and not the true
        // noise.
        assertThat(normal.sigma().mean())
                .isGreaterThan(1.2)
                .isCloseTo(error(normal, inputs, response), withinPercentage(5));
    }

    @Test
    void sobolIndicesAndMainEffectsAgreeWithMonteCarloIntegration() {
        double[] other = random.doubles(200, -3, 9).toArray();
        Inputs inputs = Inputs.builder()
                .continuous("x", x)
                .continuous("other", other)
                .categorical(
                        "kind",
                        IntStream.range(0, 200).mapToObj(i -> "k" + i % 3).toList())
                .build();
        double[] response =
                tabulate(200, i -> y[i] * (1 + other[i] / 3) * (i % 3 == 0 ? 2 : 1) + Math.abs(other[i]) / 2);
        Draws<Surface> draws = quick().build().fit(inputs, response).draws();
        Supplier<double[]> point = () -> inputs.descriptions().stream()
                .mapToDouble(input -> input instanceof Input.Continuous range
                        ? random.nextDouble(range.min(), range.max())
                        : random.nextInt(3))
                .toArray();
        for (Surface surface : List.of(draws.chain(0).get(0), draws.chain(3).get(0))) {
            SurfacePosterior single = new SurfacePosterior(inputs.descriptions(), Draws.of(List.of(List.of(surface))));
            Sensitivity exact = single.sensitivity();
            Draws<double[][]> pairs = MonteCarlo.repeat(40_000, () -> new double[][] {point.get(), point.get()});
            // Half the mean squared change when some inputs are redrawn is the variance in which they have a part.
            BiFunction<double[][], List<Integer>, Double> change = (pair, redrawn) -> Math.pow(
                    surface.value(pair[0]) - surface.value(tabulate(3, i -> pair[redrawn.contains(i) ? 1 : 0][i])), 2);
            Map<List<Integer>, Double> shares = Map.of(
                    List.of(0), exact.total(0).mean(),
                    List.of(2), exact.total(2).mean(),
                    List.of(1, 2), 1 - exact.main(0).mean(),
                    List.of(0, 1), 1 - exact.main(2).mean(),
                    List.of(1),
                            1
                                    - exact.main(0).mean()
                                    - exact.main(2).mean()
                                    - exact.pair(2, 0).mean());
            shares.forEach((redrawn, share) -> MonteCarlo.assertMean(
                    "redrawing " + redrawn,
                    pairs.sample(pair -> change.apply(pair, redrawn) - share * change.apply(pair, List.of(0, 1, 2))),
                    0));
            MonteCarlo.assertMean(
                    "main effect",
                    pairs.sample(pair -> surface.value(0.9, pair[0][1], pair[0][2]) - surface.value(pair[0])),
                    single.mainEffect(0, new double[] {0.9}, 0.95).get(0).mean());
            MonteCarlo.assertMean(
                    "joint effect",
                    pairs.sample(pair -> surface.value(0.9, 7, pair[0][2]) - surface.value(pair[0])),
                    single.jointEffect(0, new double[] {0.9}, 1, 7, 0.95).get(0).mean());
        }
    }

    @Test
    void awkwardColumnsAreHarmless() {
        Inputs inputs = Inputs.builder()
                .continuous("x", x)
                .continuous("constant", new double[200])
                .continuous("copy", x)
                .continuous("binary", tabulate(200, i -> i % 2))
                .build();
        TbassFit fit = quick().build().fit(inputs, tabulate(200, i -> y[i] + i % 2));
        assertThat(error(fit, inputs, tabulate(200, i -> 5 * Math.abs(x[i] - 0.4) + i % 2)))
                .isLessThan(0.04);
        assertThat(fit.warnings()).hasSize(2).anyMatch(warning -> warning.contains("'copy' repeats 'x'"));
    }

    @Test
    void unitsChangeNothingElse() {
        TbassFit plain = quick().build().fit(Inputs.builder().continuous("x", x).build(), y);
        Inputs seconds = Inputs.builder()
                .continuous("x", tabulate(200, i -> 1.7e9 + 1e6 * x[i]))
                .build();
        for (double[] map : new double[][] {{1e9, 1000}, {0, 1e-150}}) {
            TbassFit moved = quick().build().fit(seconds, tabulate(200, i -> map[0] + map[1] * y[i]));
            assertThat(moved.sigma().mean() / map[1]).isCloseTo(plain.sigma().mean(), within(1e-6));
            assertThat((moved.rows(0.95).get(7).fitted().mean() - map[0]) / map[1])
                    .isCloseTo(plain.rows(0.95).get(7).fitted().mean(), within(1e-6));
        }
    }

    @Test
    void findsTheOneInputThatMattersAmongMoreInputsThanRows() {
        double[][] rows =
                Stream.generate(() -> random.doubles(100).toArray()).limit(40).toArray(double[][]::new);
        TbassFit fit = quick().build()
                .fit(Inputs.ofRows(rows), tabulate(40, i -> 10 * rows[i][17] + 0.3 * random.nextGaussian()));
        assertThat(fit.surface().sensitivity().main(17).mean()).isGreaterThan(0.95);
    }

    @Test
    void constantAndExactResponsesAreReproduced() {
        Inputs inputs = Inputs.builder().continuous("x", x).build();
        for (double[] exact : List.of(tabulate(200, i -> 3), tabulate(200, i -> 2 * x[i]))) {
            assertThat(error(quick().build().fit(inputs, exact), inputs, exact)).isLessThan(1e-3);
        }
    }

    @Test
    void badInputNamesTheCause() {
        Tbass model = quick().build();
        assertThatThrownBy(() -> model.fit(
                        Inputs.builder().continuous("c", new double[200]).build(), y))
                .hasMessageContaining("no input varies");
        assertThatThrownBy(() -> model.fit(
                        Inputs.builder()
                                .categorical(
                                        "id",
                                        Arrays.stream(x)
                                                .mapToObj(String::valueOf)
                                                .toList())
                                .build(),
                        y))
                .hasMessageContaining("'id' has 200 levels");
        assertThatThrownBy(() -> Tbass.builder().nu(Double.NaN)).hasMessageContaining("nu must be positive");
    }

    @Test
    @Tag("long")
    void theVerdictFailsAShortRunAndPassesOneThatRepeats() {
        double[] other = random.doubles(200).toArray();
        Inputs inputs =
                Inputs.builder().continuous("x", x).continuous("other", other).build();
        double[] response = tabulate(200, i -> y[i] + Math.sin(6 * x[i] * other[i]));
        assertThat(Tbass.builder()
                        .iterations(4500)
                        .build()
                        .fit(inputs, response)
                        .diagnostics()
                        .converged())
                .isFalse();
        TbassFit first = Tbass.builder().build().fit(inputs, response);
        TbassFit second = Tbass.builder().seed(2).build().fit(inputs, response);
        assertThat(first.diagnostics().converged()).isTrue();
        List<Estimate> others = second.surface().estimates(inputs, 0.95);
        List<Double> gaps = Pointwise.summarise(
                first.draws().all().size(),
                200,
                first.surface().values(inputs),
                (values, row) -> (Moments.mean(values) - others.get(row).mean()) / Math.sqrt(Moments.variance(values)));
        assertThat(Math.sqrt(
                        gaps.stream().mapToDouble(gap -> gap * gap).average().orElseThrow()))
                .isLessThan(0.15);
    }

    @Test
    void indicesAlongCurvesAreThoseOfEachOutputsOwnSurface() {
        double[][] rows =
                Stream.generate(() -> random.doubles(2).toArray()).limit(150).toArray(double[][]::new);
        double[][] curves = Arrays.stream(rows)
                .map(row -> tabulate(11, t -> (10 - t) * row[0] + t * row[1] + 0.05 * random.nextGaussian()))
                .toArray(double[][]::new);
        CurvesFit fit = quick().iterations(3000).build().fitCurves(Inputs.ofRows(rows), curves);
        assertThat(fit.components()).hasSize(2);
        List<Sensitivity> along = fit.curves().sensitivities();
        for (int t = 0; t <= 10; t++) {
            assertThat(along.get(t).main(1).mean()).isCloseTo(t * t / (t * t + Math.pow(10 - t, 2)), within(0.02));
        }
        assertThat(along.get(11).total(0).mean()).isCloseTo(0.5, within(0.02));
        assertThat(fit.curves()
                        .estimates(Inputs.ofRows(new double[][] {{0.3, 0.3}, {0.2, 0.7}}), 0.95)
                        .get(11 + 4)
                        .mean())
                .isCloseTo(4, within(0.03));
    }
}
