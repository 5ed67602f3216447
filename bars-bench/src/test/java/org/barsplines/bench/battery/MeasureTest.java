package org.barsplines.bench.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.battery.Measure.Pair;
import org.barsplines.bench.study.Accuracy;
import org.junit.jupiter.api.Test;

class MeasureTest {
    private static Score score(int points, double error, double covered) {
        return new Score(new Accuracy(points, error, covered), 1, 1);
    }

    private static List<Entry> errors(String method, double... errors) {
        return IntStream.range(0, errors.length)
                .mapToObj(set -> new Entry("d", set, "0", method, score(10, errors[set], 9)))
                .toList();
    }

    @Test
    void thePairedRatioIsThatOfAHandCalculation() {
        // The ratio is 12 / 6. The residuals a - 2b are 0, -1 and 1, so their mean has the error 1 / √3; b's mean is 2.
        List<double[]> sets = List.of(new double[] {2, 1}, new double[] {3, 2}, new double[] {7, 3});
        Ratio ratio = Ratio.of(sets, set -> set[0], set -> set[1]);
        assertThat(ratio.value()).isEqualTo(2);
        assertThat(ratio.error()).isCloseTo(1 / Math.sqrt(3) / 2, within(1e-12));
    }

    @Test
    void whatTheSetsShareCancels() {
        List<Pair> pairs =
                List.of(new Pair(score(10, 1.1, 3), score(10, 1, 4)), new Pair(score(10, 110, 9), score(10, 100, 10)));
        assertThat(Measure.ERROR.comparison(pairs)).isEqualTo("1.100 ± 0.000");
        assertThat(Measure.COVERED.comparison(pairs)).isEqualTo("-10.0 ± 0.0");
    }

    @Test
    void foldsArePooledOverTheirPoints() {
        List<Score> folds = List.of(score(3, 1, 3), score(1, 5, 0));
        assertThat(Measure.ERROR.mean(folds).value()).isEqualTo(2);
        assertThat(Measure.COVERED.mean(folds).value()).isEqualTo(75);
    }

    @Test
    void thePeerIsTheSmoothThatIsBetterOverAllSets() {
        assertThat(rowBeside(errors(Entry.ADAPTIVE, 1, 7), errors(Entry.THIN_PLATE, 3, 2)))
                .contains("| 0.400 ±");
        assertThat(rowBeside(errors(Entry.ADAPTIVE, 1, 3), errors(Entry.THIN_PLATE, 3, 2)))
                .contains("| 0.500 ±");
        assertThat(rowBeside(errors(Entry.ADAPTIVE, 1, Double.NaN), errors(Entry.THIN_PLATE, 3, 2)))
                .contains("| 0.400 ±");
    }

    private static String rowBeside(List<Entry> adaptive, List<Entry> thinPlate) {
        StringWriter out = new StringWriter();
        new Report(new PrintWriter(out))
                .row(
                        "d",
                        errors(Entry.DEFAULT, 1, 1),
                        List.of(),
                        Stream.concat(adaptive.stream(), thinPlate.stream()).toList());
        return out.toString();
    }
}
