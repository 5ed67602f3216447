package org.barsplines.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Wording;
import org.junit.jupiter.api.Test;

/** The responses that any model reports are judged together. */
class ResponsesTest {
    private static final int ROWS = 12;

    /** The Normal model, which takes a group's first y for its tail probability and fails on a negative one. */
    private record Scripted(String name, String description, Model inner) implements Model {
        @Override
        public List<Setting<?>> settings() {
            return inner.settings();
        }

        @Override
        public Fitter configure(Settings settings) {
            return new ScriptedFitter(inner.configure(settings), List.of());
        }

        @Override
        public Predictor restore(Node saved) {
            return inner.restore(saved);
        }
    }

    private record ScriptedFitter(Fitter inner, List<String> sheetNames) implements Fitter {
        @Override
        public Table read(Data data) {
            return inner.read(data);
        }

        @Override
        public Outcome fit(Job job) {
            double p = job.table().values("y")[0];
            if (p < 0) {
                throw new InvalidInputException("no such probability");
            }
            double onset = p < 0.05 ? 2 : Double.NaN;
            Map<String, Object> headline = Json.object(
                    "response_p",
                    p,
                    "response",
                    p < 0.05 ? "up" : "none",
                    "onset",
                    onset,
                    "onset_lower",
                    onset - 1,
                    "onset_upper",
                    onset + 1);
            return new ScriptedOutcome("", inner.fit(job).fit(), List.of(), Map.of(), Map.of(), headline);
        }
    }

    private record ScriptedOutcome(
            String title,
            Fit fit,
            List<Wording.Line> estimates,
            Map<String, Sheet> sheets,
            Map<String, Object> saved,
            Map<String, Object> headline)
            implements Outcome {}

    private static Result fit(double... p) {
        return Analysis.of(new Scripted("scripted", "", Analysis.named("normal").model()))
                .set("by", "unit")
                .set("noise", "plain")
                .set("chains", 1)
                .set("warmup", 10)
                .set("iterations", 20)
                .onWarning(warning -> {})
                .fit(Data.of(Sheet.builder(ROWS * p.length)
                        .add("unit", row -> "u" + row / ROWS)
                        .add("x", row -> row % ROWS)
                        .add("y", row -> p[row / ROWS] + row % ROWS % 5)
                        .build()));
    }

    @Test
    void eachFitGetsAQValueAndAFailedOneDoesNotCount() {
        Result result = fit(0.04, -1, 0.001, 0.5);
        Sheet groups = result.sheet("groups");
        assertThat(groups.columns()).containsSequence("response_p", "response_q");
        assertThat(groups.numbers("response_q"))
                .containsExactly(new double[] {0.06, Double.NaN, 0.003, 0.5}, within(1e-12));
        Node figures = result.summary().figures();
        assertThat(figures.get("groups").items().get(2).get("response").get("q").number())
                .isCloseTo(0.003, within(1e-12));
        Node counts = figures.get("discoveries").get("responses");
        assertThat(List.of("rate", "tested", "found", "foundUncorrected"))
                .map(name -> counts.get(name).number())
                .containsExactly(0.05, 3.0, 1.0, 2.0);
        assertThat(result.summary().text())
                .contains("1 of 3 groups responds at a false discovery rate of 5%, and 2 without that control.")
                .containsPattern("u2 +up +0.003 +2 \\(1 to 3\\)");
    }

    @Test
    void oneFitNeedsNoControl() {
        assertThat(fit(0.04).summary().text()).contains(": 1 group by unit", "The group responds at the 5% level.");
    }
}
