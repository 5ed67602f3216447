package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command states its model, and says so where the data have two explanations. */
class StatedModelTest {
    private static final Path TWO_POINT_PEAK = Path.of("src/test/resources/cases/two-point-peak.csv");

    @TempDir
    Path folder;

    private JsonNode priors(String command) throws IOException {
        Path data = Cli.file(folder.resolve("d.csv"), "x,y", 40, i -> i + "," + (5 + i * 7 % 4 + i / 8));
        Cli.run(command, data, Cli.SHORT, "--no-report --out", folder).succeeded();
        return Cli.summary(folder).get("priors");
    }

    @Test
    void theSummaryHasThePriorsOfTheFitAtHand() throws IOException {
        assertThat(priors("normal").toString()).contains("a mixture of gentle", "autoregression", "Student's t");
        assertThat(priors("poisson").toString()).contains("a mixture of gentle", "negative binomial");
        assertThat(priors("normal --coef-prior bic --knots uniform:2,9").toString())
                .contains("from 2 to 9 knots", "bic")
                .doesNotContain("autoregression");
    }

    /** Two neighbouring rows of 7 stand at x = 140, and a broad peak of 2 at x = 50. */
    @Test
    @Tag("long")
    void aPeakOfTwoPointsIsFoundOrItsRowsAreNamed() throws IOException {
        Cli run = Cli.run("normal", TWO_POINT_PEAK, "--no-report --out", folder).succeeded();
        assertThat(run.out() + run.err())
                .satisfiesAnyOf(
                        said -> assertThat(said).contains("the neighbouring rows", "x = 14"),
                        said -> assertThat(Cli.summary(folder)
                                        .at("/peak/location/median")
                                        .asDouble())
                                .isBetween(139.0, 142.0));
    }
}
