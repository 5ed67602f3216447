package org.barsplines.bench.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Result;
import org.barsplines.bench.study.Replicate;
import org.barsplines.bench.study.Scores;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignsTest {
    @Test
    void aSetDependsOnlyOnItsDesignNumberAndSeed() {
        assertThat(Designs.ALL).allSatisfy(design -> {
            double[] y = design.draw(1).data().y();
            assertThat(design.with(2, design.seed()).draw(1).data().y()).isEqualTo(y);
            assertThat(design.draw(0).data().y()).isNotEqualTo(y);
            assertThat(design.with(2, 2).draw(1).data().y()).isNotEqualTo(y);
        });
    }

    /** If this fails, a design has changed and needs a new name or a new recording. */
    @Test
    void theReleaseWasRecordedOnTodaysSets() throws IOException {
        List<Entry> release = Entry.by(Entry.DEFAULT, Recording.release());
        assertThat(Designs.CURVES)
                .allSatisfy(design -> assertThat(release.stream()
                                .filter(entry -> entry.design().equals(design.name()))
                                .map(Entry::checksum))
                        .as(design.name())
                        .containsExactlyElementsOf(IntStream.range(0, design.sets())
                                .mapToObj(design::checksum)
                                .toList()));
    }

    @ParameterizedTest
    @CsvSource({"sine, normal", "simple-counts, poisson"})
    void theFitIsThatOfTheCommand(String design, String model) {
        DataSet set = Designs.named(design).draw(0);
        Replicate data = set.data();
        Analysis analysis = Analysis.named(model)
                .set("x", "x")
                .set("y", "y")
                .set("grid", data.x().length)
                .set("no-report", true);
        Result command = (data.isCounts() ? analysis.set("exposure", "e") : analysis)
                .fit(Data.of(Sheet.builder(data.x().length)
                        .add("x", data.x())
                        .add("y", data.y())
                        .add("e", row -> data.exposure())
                        .build()));
        Sheet curve = command.sheet("curve");
        double[] upper = set.fit().curve().estimates(curve.numbers("x"), Scores.LEVEL).stream()
                .mapToDouble(Estimate::upper)
                .toArray();
        assertThat(upper).containsExactly(curve.numbers("upper"), within(1e-5));
    }
}
