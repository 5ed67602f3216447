package org.barsplines.cli.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.barsplines.cli.Cli;
import org.barsplines.core.summary.Sample;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The effect of each parameter that {@link ClassicFilesTest} does not show. */
class ClassicParametersTest {
    private Classic classic;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        classic = new Classic(folder);
    }

    private double[] sampled(int column, String model, String... settings) throws IOException {
        classic.run(model, settings).succeeded();
        return classic.column("sampled_params", column);
    }

    private double[] knotCounts(String... settings) throws IOException {
        return sampled(5, "normal", settings);
    }

    @Test
    void theSeedFixesTheRun() throws IOException {
        assertThat(sampled(3, "poisson", "seed = 7"))
                .isEqualTo(sampled(3, "poisson", "seed = 7"))
                .isNotEqualTo(sampled(3, "poisson"));
    }

    @Test
    void thePriorsSteerTheNumberOfKnots() throws IOException {
        assertThat(Arrays.stream(knotCounts("Uniform_parameter_L = 9", "Uniform_parameter_U = 10")))
                .containsOnly(9.0, 10.0);
        assertThat(Sample.of(knotCounts("prior_form = Poisson", "Poisson_parameter_lambda = 60"))
                        .mean())
                .isGreaterThan(3
                        + Sample.of(knotCounts("prior_form = Poisson", "Poisson_parameter_lambda = 0.1"))
                                .mean());
        Path prior = Files.writeString(classic.folder().resolve("prior"), "12 0.1\n13 0.9\n");
        Cli.run("classic normal", classic.points(), classic.parameters("prior_form = User"), prior)
                .succeeded();
        assertThat(Arrays.stream(classic.column("sampled_knots", 1))).containsOnly(12.0, 13.0);
        assertThat(Cli.run("classic normal", classic.points(), classic.parameters(), prior)
                        .succeeded()
                        .err())
                .contains("prior file is ignored");
    }

    @Test
    void theStartFollowsItsTwoParametersAndVerboseTellsOfIt() throws IOException {
        String knots = "initial_number_of_knots = 17";
        String verbose = "verbose = true";
        assertThat(classic.run("poisson", knots, verbose, "Use_Logspline = false")
                        .out())
                .contains("from 17 knots");
        assertThat(classic.run("poisson", verbose, "Use_Logspline = false").out())
                .contains("from 3 knots");
        assertThat(classic.run("poisson", knots, verbose).out())
                .contains("Started from")
                .doesNotContain("17 knots");
        assertThat(classic.run("normal", "initial_number_of_knots = 1", verbose).out())
                .contains("from 1 knots");
        assertThat(classic.run("normal").out()).isEmpty();
    }

    @Test
    void aSmallJumpConstantStopsBirthsAndALargeTauShortensRelocations() throws IOException {
        String fixed = "reversible_jump_constant_c = 1e-9";
        assertThat(Arrays.stream(knotCounts(fixed)).distinct()).hasSize(1);
        assertThat(Arrays.stream(knotCounts()).distinct()).hasSizeGreaterThan(1);
        classic.run("normal", fixed).succeeded();
        double usual = Sample.of(classic.column("sampled_knots", 2)).standardDeviation();
        classic.run("normal", fixed, "proposal_parameter_tau = 1e9").succeeded();
        assertThat(Sample.of(classic.column("sampled_knots", 2)).standardDeviation())
                .isLessThan(usual / 10);
    }

    @Test
    void theBetaChainRunsOnlyBelowTheThreshold() throws IOException {
        assertThat(sampled(4, "poisson", "beta_iterations = 9", "beta_threshhold = -1e9"))
                .isEqualTo(sampled(4, "poisson", "beta_iterations = 1", "beta_threshhold = -1e9"));
        assertThat(sampled(4, "poisson", "beta_iterations = 9", "beta_threshhold = 1e9"))
                .isNotEqualTo(sampled(4, "poisson", "beta_iterations = 1", "beta_threshhold = 1e9"));
    }

    @Test
    void theLevelSetsTheQuantiles() throws IOException {
        Sample locations = Sample.of(sampled(3, "normal", "confidence_level = 0.5"));
        assertThat(classic.read("summary_params")[0][0]).isCloseTo(locations.quantile(0.25), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "sampled_fits_file, 300, 80",
        "sampled_grid_file, 300, 41",
        "summary_fits_file, 3, 80",
        "summary_grid_file, 3, 41"
    })
    void theWrappersNamesForFilesWork(String name, int rows, int columns) throws IOException {
        classic.run("normal", name + " = " + classic.folder().resolve("a file")).succeeded();
        assertThat(classic.read("a file")).hasDimensions(rows, columns);
    }

    @ParameterizedTest
    @CsvSource({
        "burnin_iterations, burn-in_iterations",
        "Uniform_parameter_R, Uniform_parameter_U",
        "beta_threshold, beta_threshhold"
    })
    void anUnknownNameGetsTheNearest(String typed, String meant) throws IOException {
        assertThat(classic.run("normal", typed + " = 5").succeeded().err())
                .contains("line 12", typed, "did you mean " + meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample_iterations = 0",
                "sample_iterations = 2.5",
                "seed = x",
                "verbose = 1",
                "prior_form = User",
                "prior_form = flat",
                "confidence_level = 95",
                "reversible_jump_constant_c = 0.6",
                "verbose true"
            })
    void aBadLineIsNamed(String setting) throws IOException {
        classic.run("normal", setting).refused("params: line 12", setting.split(" ")[0]);
    }
}
