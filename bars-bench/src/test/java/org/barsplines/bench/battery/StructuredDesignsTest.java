package org.barsplines.bench.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.barsplines.bench.Simulate;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.term.Terms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructuredDesignsTest {
    static List<String> names() {
        return StructuredDesigns.ALL.stream().map(Simulation::name).toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void theTruthIsTheMeanOfTheResponses(String name) {
        int sets = 400;
        Simulation design = Designs.named(name);
        Sample excess = Sample.of(IntStream.range(0, sets)
                .mapToObj(set -> design.draw(set).data())
                .mapToDouble(data -> Arrays.stream(data.y()).sum()
                        - Arrays.stream(data.truth()).sum())
                .toArray());
        assertThat(excess.mean()).isCloseTo(0, within(4 * excess.standardDeviation() / Math.sqrt(sets)));
        assertThat(design.draw(0).data().x()).isSorted();
    }

    /** If this fails, a design has changed and needs a new name or a new recording. */
    @ParameterizedTest
    @MethodSource("names")
    void thePeersWereRecordedOnTodaysSets(String name) throws IOException {
        Simulation design = Designs.named(name);
        List<Entry> stored = Recording.release().stream()
                .filter(entry -> entry.design().equals(name))
                .toList();
        assertThat(stored).allMatch(entry -> entry.checksum().equals(design.checksum(entry.set())));
        assertThat(design.smooths().keySet())
                .allSatisfy(smooth ->
                        assertThat(Entry.by(smooth, stored)).hasSizeGreaterThanOrEqualTo(Math.max(30, design.sets())));
    }

    @Test
    void theirGroupSelectsThemAllOnce() throws IOException {
        Selection selection = new Selection();
        selection.designs = List.of("structured", "gamma");
        assertThat(selection.problems()).map(Problem::name).isEqualTo(names());
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "additive-sharp", "periodic", "season", "subjects-sparse"})
    void aMethodThatWouldNotKnowTheModelIsLeftOut(String name) throws IOException {
        assertThat(Designs.named(name).fit(data -> Optional.of(data.y()), 0)).isEmpty();
    }

    @Test
    void theChecksumSeesTheOtherInputs() {
        DataSet set = Designs.named("additive-smooth").draw(0);
        assertThat(set.checksum()).isNotEqualTo(new DataSet(set.data()).checksum());
    }

    @Test
    void anAdditiveMeanHasEveryTermUnderTheLinkInTheOrderOfTheRows() {
        Random random = new Random(1);
        double[] x = random.doubles(100).toArray();
        double[] b = random.doubles(100).toArray();
        double[] truth = IntStream.range(0, 100)
                .mapToDouble(row -> 100 * Math.exp(x[row] + 2 * b[row]))
                .toArray();
        Replicate data = Simulate.plain(x, truth, 0, 1, random);
        DataSet set = new DataSet(data, Terms.curve().smooth("b", b));
        // The counts' own error is their mean.
        assertThat(Accuracy.of(truth, set.estimates(set.fit())).squaredError())
                .isLessThan(Arrays.stream(truth).average().orElseThrow() / 4);
    }
}
