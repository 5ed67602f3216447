package org.barsplines.bench.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Sample;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileDesignTest {
    private static final double STANDARD_ERRORS = 4.5;

    /** The mean squared noise, on the scale of the data, and its standard error. */
    private static double[] noise(List<Replicate> design) {
        double[] squares = design.stream()
                .flatMapToDouble(data -> IntStream.range(0, data.x().length)
                        .mapToDouble(i ->
                                Math.pow(data.y()[i] - data.truth()[i] * (data.isCounts() ? data.exposure() : 1), 2)))
                .toArray();
        Sample sample = Sample.of(squares);
        return new double[] {sample.mean(), sample.standardDeviation() / Math.sqrt(squares.length)};
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "peak", "jump", "quiet", "doppler", "onset", "weak-wave", "weak-counts"})
    void freshDataHaveTheNoiseOfTheStored(String name) {
        Design design = Catalogue.design(name, Path.of("data"));
        List<Replicate> fresh = design.replicates(100);
        assertThat(fresh).hasSize(100);
        double[] expected = noise(design.replicates(design.stored()));
        double[] actual = noise(fresh);
        assertThat(actual[0]).isCloseTo(expected[0], within(STANDARD_ERRORS * Math.hypot(actual[1], expected[1])));
    }

    @ParameterizedTest
    @EnumSource
    void aRecipeGivesTheStoredTruth(Recipe recipe) {
        String name = recipe.name().toLowerCase(Locale.ROOT).replace('_', '-');
        Replicate stored = Replicate.stored(name, Path.of("data")).get(0);
        Replicate fresh = recipe.simulate(new SplittableRandom(1));
        assertThat(fresh.x()).containsExactly(stored.x(), within(1e-6));
        assertThat(fresh.truth()).containsExactly(stored.truth(), within(recipe == Recipe.ONSET ? 0.01 : 1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jump", "waves", "steps"})
    void aTruthWithoutOneSummitHasNoPeak(String name) {
        assertThat(Catalogue.design(name, Path.of("data")).peak()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "peak", "quiet", "doppler", "onset", "weak-wave", "weak-counts"})
    void thePeakIsThatOfAParabolaThroughTheStoredTruth(String name) {
        Design design = Catalogue.design(name, Path.of("data"));
        Replicate data = design.replicates(1).get(0);
        double[] y = data.truth();
        int top = IntStream.range(0, y.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> y[i]))
                .orElseThrow();
        double step = data.x()[1] - data.x()[0];
        double vertex = data.x()[top] + step / 2 * (y[top - 1] - y[top + 1]) / (y[top - 1] - 2 * y[top] + y[top + 1]);
        assertThat(design.peak().orElseThrow()).isCloseTo(vertex, within(step / 5));
    }
}
