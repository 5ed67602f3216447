package org.barsplines.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Wording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the results say of a model's checks, whatever the model. */
class VerdictsTest {
    private static final int PASSING = 20;
    private static final int FAILING = 21;
    private static final int UNCHECKED = 22;
    private static final int SKIPPED = 23;

    @TempDir
    Path folder;

    /** The Normal model, with checks that the number of rows decides. */
    private record Scripted(Model inner) implements Model {
        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public String description() {
            return name();
        }

        @Override
        public List<Setting<?>> settings() {
            return inner.settings();
        }

        @Override
        public Fitter configure(Settings settings) {
            return new ScriptedFitter(inner.configure(settings));
        }

        @Override
        public Predictor restore(Node saved) {
            return inner.restore(saved);
        }
    }

    private record ScriptedFitter(Fitter inner) implements Fitter {
        @Override
        public Table read(Data data) {
            return inner.read(data);
        }

        @Override
        public List<String> sheetNames() {
            return List.of();
        }

        @Override
        public Outcome fit(Job job) {
            return new ScriptedOutcome(
                    "Scripted",
                    inner.fit(job).fit(),
                    List.of(),
                    Map.of(),
                    Map.of(),
                    job.table().size());
        }
    }

    private record ScriptedOutcome(
            String title,
            Fit fit,
            List<Wording.Line> estimates,
            Map<String, Sheet> sheets,
            Map<String, Object> saved,
            int rows)
            implements Outcome {
        @Override
        public Optional<ModelChecks> modelChecks() {
            Check.Outcome outcome = rows == FAILING ? Check.Outcome.FAILED : Check.Outcome.PASSED;
            Check skipped = Check.skipped("tails", "there is too little");
            return switch (rows) {
                case UNCHECKED -> Optional.empty();
                case SKIPPED -> Optional.of(ModelChecks.of(List.of(skipped)));
                default ->
                    Optional.of(ModelChecks.of(List.of(new Check("spread", 3, 0.002, outcome, "it widens"), skipped)));
            };
        }

        @Override
        public Optional<String> remedy(Check failed) {
            return Optional.of("try --wider");
        }
    }

    private static Result fit(int... sizes) {
        Analysis analysis = Analysis.of(new Scripted(Analysis.named("normal").model()))
                .set("x", "x")
                .set("y", "y")
                .onWarning(warning -> {});
        List<Sheet> groups = Arrays.stream(sizes)
                .mapToObj(size -> Sheet.builder(size)
                        .add("size", i -> size)
                        .add("x", i -> i)
                        .add("y", i -> i + Math.sin(i * i))
                        .build())
                .toList();
        return (sizes.length > 1 ? analysis.set("by", "size") : analysis).fit(Data.of(Sheet.join(groups)));
    }

    private String report(Result result) throws IOException {
        result.writeTo(folder);
        return Files.readString(folder.resolve("report.html"));
    }

    @Test
    void aFailedCheckIsAWarningWithItsRemedyAndTakesTheGreenFromTheBanner() throws IOException {
        Result result = fit(FAILING);
        Summary summary = result.summary();
        assertThat(summary.converged()).isTrue();
        assertThat(summary.modelPassed()).isFalse();
        assertThat(summary.text()).contains("The model fails its check: spread.");
        assertThat(summary.warnings()).containsOnlyOnce("The model fails its check. It widens; try --wider.");
        Node check = summary.figures().get("checks").items().get(0);
        assertThat(List.of("name", "outcome", "finding", "remedy").stream()
                        .map(field -> check.get(field).text()))
                .containsExactly("spread", "failed", "it widens", "try --wider");
        assertThat(check.get("pValue").number()).isEqualTo(0.002);
        assertThat(report(result))
                .contains("try --wider", "Checks of the model")
                .doesNotContain("\"good\":true");
    }

    @Test
    void aPassNamesOnlyTheChecksThatWereMade() throws IOException {
        Result result = fit(PASSING);
        assertThat(result.summary().modelPassed()).isTrue();
        assertThat(result.summary().text()).contains("The model passes its checks: spread.");
        assertThat(report(result)).contains("\"good\":true").doesNotContain("try --wider");
    }

    @Test
    void aModelWithoutChecksNeitherPassesNorFails() {
        for (int size : new int[] {UNCHECKED, SKIPPED}) {
            Summary summary = fit(size).summary();
            assertThat(summary.text()).contains("The model was not checked");
            assertThat(summary.figures().get("modelPassed").isPresent()).isFalse();
            assertThat(summary.warnings()).noneMatch(warning -> warning.startsWith("The model"));
        }
    }

    @Test
    void groupsHaveAVerdictEachAndOneWarning() throws IOException {
        Result result = fit(PASSING, FAILING, UNCHECKED);
        Sheet groups = result.sheet("groups");
        assertThat(groups.cells("model_check")).containsExactly("passed", "failed", "unchecked");
        assertThat(groups.cells("failed_checks")).containsExactly("", "spread", "");
        assertThat(groups.cells("message").get(1)).asString().contains("It widens; try --wider.");
        Summary summary = result.summary();
        assertThat(summary.figures().get("modelPassed").flag()).isFalse();
        assertThat(summary.figures()
                        .get("groups")
                        .items()
                        .get(0)
                        .get("modelPassed")
                        .flag())
                .isTrue();
        assertThat(summary.text()).contains("fails spread", "passes its checks in 1 of the 3", "not checked in 1");
        assertThat(summary.warnings())
                .filteredOn(warning -> warning.contains("--wider"))
                .singleElement()
                .asString()
                .contains("in 1 of the 3", "spread in 1");
        assertThat(report(result)).doesNotContain("\"good\":true");
    }
}
