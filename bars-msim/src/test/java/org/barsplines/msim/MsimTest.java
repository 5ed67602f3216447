package org.barsplines.msim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MsimTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static Msim.Builder quick(int shapes) {
        return Msim.builder().shapes(shapes).chains(2).warmup(200).iterations(300);
    }

    /** The rows of a file by curve, each split into cells. */
    private static List<List<String[]>> rows(String name) throws IOException {
        return List.copyOf(Files.readAllLines(Fixtures.path("curves-" + name + ".csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.groupingBy(cells -> cells[0], LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static List<Trace> traces(String name) throws IOException {
        return rows(name).stream()
                .map(own -> Trace.of(
                        own.get(0)[0],
                        tabulate(own.size(), j -> Double.parseDouble(own.get(j)[1])),
                        tabulate(own.size(), j -> Double.parseDouble(own.get(j)[2]))))
                .toList();
    }

    /** The number of curves that have the commonest label of their shape. */
    private static long correct(MsimFit fit, String name) throws IOException {
        List<List<String[]>> rows = rows(name);
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> fit.assignments().get(i).shape(),
                        Collectors.groupingBy(i -> rows.get(i).get(0)[3], Collectors.counting())))
                .values()
                .stream()
                .mapToLong(counts -> Collections.max(counts.values()))
                .sum();
    }

    private Trace peak(String name, Coefficients truth, double skew, int points) {
        double[] x = random.doubles(points, 0, 2).toArray();
        return Trace.of(
                name,
                x,
                Arrays.stream(x)
                        .map(at -> truth.c() * (at - truth.m()))
                        .map(u -> truth.a() * Math.exp(-Math.pow(u / (u < 0 ? 0.2 / skew : 0.2 * skew), 2))
                                + truth.b()
                                + 0.03 * random.nextGaussian())
                        .toArray());
    }

    private Coefficients anyCoefficients(int sign) {
        return new Coefficients(
                sign * random.nextDouble(0.7, 1.6),
                random.nextGaussian(5, 1),
                Math.exp(random.nextGaussian(0, 0.15)),
                random.nextDouble(0.7, 1.2));
    }

    @ParameterizedTest
    @CsvSource({"two-shapes-quiet,2,99,0.05", "two-shapes-noisy,2,94,0.15", "three-shapes,3,98,0.05"})
    void sortsTheSimulatedCurves(String name, int shapes, int wanted, double sigma) throws IOException {
        MsimFit fit = quick(shapes).build().fit(traces(name));
        assertThat(correct(fit, name)).isGreaterThanOrEqualTo(wanted);
        assertThat(fit.sigma().mean()).isCloseTo(sigma, withinPercentage(5));
        assertThat(fit.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"one-shape,1", "two-shapes-noisy,2"})
    @Tag("long")
    void choosesTheNumberOfShapes(String name, int shapes) throws IOException {
        assertThat(quick(1).shapes(1, 3).build().fit(traces(name)).shapeCount()).isEqualTo(shapes);
    }

    @Test
    void recoversTheCoefficientsOfTroughsThatAreSampledUnevenly() {
        List<Coefficients> truth =
                Stream.generate(() -> anyCoefficients(-1)).limit(20).toList();
        List<Trace> traces = IntStream.range(0, 20)
                .mapToObj(i -> peak("t" + i, truth.get(i), 1.4, 100 + 10 * i))
                .toList();
        MsimFit fit = quick(1).build().fit(traces);
        double meanC = Math.exp(
                truth.stream().mapToDouble(own -> Math.log(own.c())).average().orElseThrow());
        for (int i = 0; i < 20; i++) {
            for (Assignment found :
                    List.of(fit.assignments().get(i), fit.mixture().classify(traces.get(i)))) {
                assertThat(found.coefficients().a()).isCloseTo(-truth.get(i).a(), withinPercentage(5));
                assertThat(found.coefficients().b()).isCloseTo(truth.get(i).b(), within(0.03));
                assertThat(found.coefficients().c() * meanC)
                        .isCloseTo(truth.get(i).c(), withinPercentage(5));
                assertThat(found.coefficients().m()).isCloseTo(truth.get(i).m(), within(0.02));
            }
        }
        assertThat(fit.shape(0, new double[] {0}, 0.95).get(0).mean()).isCloseTo(-1, within(0.005));
    }

    @Test
    void separatesPeaksFromTroughsAndFlagsFlatCurvesWithoutBending() {
        List<Trace> traces = new ArrayList<>(IntStream.range(0, 20)
                .mapToObj(i -> peak("t" + i, anyCoefficients(i < 14 ? 1 : -1), 1, 100))
                .toList());
        IntStream.range(0, 5).forEach(i -> traces.add(peak("flat" + i, anyCoefficients(0), 1, 100)));
        MsimFit fit = quick(2).build().fit(traces);
        for (int i = 0; i < 25; i++) {
            assertThat(fit.flags().get(i)).isEqualTo(i < 20 ? Optional.empty() : Optional.of(MsimFit.Flag.FLAT));
        }
        assertThat(fit.assignments().subList(0, 20))
                .map(Assignment::shape)
                .isEqualTo(IntStream.range(0, 20).mapToObj(i -> i < 14 ? 0 : 1).toList());
        assertThat(fit.shape(0, new double[] {-0.55, 0.55}, 0.95)).allMatch(tail -> Math.abs(tail.mean()) < 0.03);
    }

    @Test
    void theTwoCellsActionPotentialsSeparate() throws IOException {
        assertThat(correct(quick(2).build().fit(traces("action-potentials")), "action-potentials"))
                .isEqualTo(60);
    }

    @Test
    void curvesWithoutAPeakGetAWarning() {
        double[] x = new Domain(0, 1).grid(30);
        List<Trace> decays = IntStream.range(1, 9)
                .mapToObj(i ->
                        Trace.of("d" + i, x, tabulate(30, j -> i * Math.exp(-5 * x[j]) + 0.02 * random.nextGaussian())))
                .toList();
        assertThat(quick(1).build().fit(decays).warnings()).anyMatch(warning -> warning.contains("at one end"));
    }

    @Test
    void smallAndOddInputsWorkOrNameTheCurve() {
        Trace only = peak("only", anyCoefficients(1), 1, 80);
        assertThat(quick(1).shapes(1, 4).build().fit(List.of(only)).sigma().mean())
                .isCloseTo(0.03, within(0.01));
        assertThatThrownBy(() -> quick(2).build().fit(List.of(only)))
                .hasMessageContaining("2 shapes need at least 2 curves")
                .hasMessageContaining("only");
        Trace doubled = Trace.of("doubled", tabulate(160, j -> only.x()[j / 2]), tabulate(160, j -> only.y()[j / 2]));
        MsimFit fit = quick(3).build().fit(List.of(only, doubled, Trace.of("pair", new double[] {0, 1}, new double[] {
            5, 6
        })));
        assertThat(fit.fitted(2, 0.95).get(1).mean()).isCloseTo(6, within(0.1));
        assertThatThrownBy(() -> Trace.of("dot", new double[] {1, 1}, new double[2]))
                .hasMessageContaining("curve 'dot' needs at least 2 distinct");
    }
}
