package org.barsplines.analysis.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;
import org.junit.jupiter.api.Test;

class ReportedScalarsTest {
    @Test
    void theMedianReplacesAWildMeanWhereverAModelReportsIt() {
        double[] draws = new double[101];
        Arrays.setAll(draws, i -> i < 100 ? i : 1e6);
        Sample wild = Sample.of(draws);
        Estimate plain = wild.estimate(0.5);
        ReportedScalars reported = new ReportedScalars(Map.of("wait", wild), 0.5);

        assertThat(reported.line(Wording.line("the wait", plain, Unit.NUMBER)).cells())
                .containsExactly("the wait", "50", "25 to 75");
        assertThat(reported.headline(Map.of("wait", wild.mean()))).containsEntry("wait", 50.0);
        assertThat(reported.summary(Map.of("waits", List.of(Json.estimate(plain, Unit.NUMBER)))))
                .containsEntry("waits", List.of(Map.of("mean", 50.0, "lower", 25.0, "upper", 75.0, "median", 50.0)));
    }
}
