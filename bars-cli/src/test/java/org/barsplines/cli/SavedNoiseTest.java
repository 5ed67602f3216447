package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Saved models of one draw, with a spline of 0 on x from 0 to 1, whose predictive quantiles are known exactly. */
class SavedNoiseTest {
    private static final String MODEL = """
            {"format": "bars-model", "formatVersion": 2, "model": "%s", "settings": {"level": 0.9}, "fit": {
              "x": {"name": "x", "unit": "number"}, "observed": [0, 1], "splineDomain": [0, 1],
              "chains": [[{"knots": [0.5], "coefficients": [0, 0, 0]}]], %s, "noise": {%s}}}""";
    private static final String NORMAL = "\"link\": \"identity\", \"sigma\": [2], \"weights\": \"w\"";
    private static final String POISSON =
            "\"link\": \"log\", \"trials\": 1, \"exposure\": \"w\", \"binsFrom\": [], \"binWidths\": []";

    @TempDir
    Path folder;

    private Cli predict(String model, String noise, String rows) throws IOException {
        return Cli.run(
                "predict",
                Files.writeString(
                        folder.resolve("model.json"),
                        MODEL.formatted(model, model.equals("normal") ? NORMAL : POISSON, noise)),
                Files.writeString(folder.resolve("new.csv"), "x,w\n" + rows));
    }

    private Map<String, double[]> intervals(String model, String noise, String rows) throws IOException {
        return Fixtures.columns(predict(model, noise, rows).succeeded().out());
    }

    @Test
    void varyingNoiseFollowsXAndTheWeightAndStaysLevelBeyondTheData() throws IOException {
        double[] upper = intervals(
                        "normal",
                        "\"logSigma\": [{\"knots\": [0.5], \"coefficients\": [-1, 0, 1]}]",
                        "0,1\n0.5,1\n1,1\n1,4\n9,1\n")
                .get("predictive_upper");
        double middle = 2 * 1.645;
        assertThat(upper)
                .containsExactly(
                        new double[] {middle / Math.E, middle, middle * Math.E, middle * Math.E / 2, middle * Math.E},
                        within(0.02));
    }

    /** With a share, the root of 0.9·pt(q, 4) + 0.1·pcauchy(q, scale = 5) = 0.95 in R. */
    @ParameterizedTest
    @CsvSource({"0, 2.1318", "0.1, 3.035"})
    void heavyTailsAreThoseOfTWithItsShareOfWildValues(double share, double quantile) throws IOException {
        Map<String, double[]> predicted =
                intervals("normal", "\"inverseNu\": [0.25], \"outlierShare\": [" + share + "]", "0.3,1\n0.3,4\n");
        assertThat(predicted.get("predictive_upper")[0]).isCloseTo(2 * quantile, withinPercentage(1));
        assertThat(predicted.get("predictive_lower")[1]).isCloseTo(-quantile, withinPercentage(1));
    }

    /** From R's qnbinom(c(0.05, 0.95), size = 4, mu = exposure), to 1% of the width and a rounding. */
    @ParameterizedTest
    @CsvSource({"3, 0, 7", "40, 12, 79", "5000, 1707, 9694"})
    void countsAreNegativeBinomialAtAnyExposure(int exposure, double lower, double upper) throws IOException {
        Map<String, double[]> predicted = intervals("poisson", "\"inverseTheta\": [0.25]", "0.3," + exposure + "\n");
        double slack = 0.01 * (upper - lower) + 1;
        assertThat(predicted.get("predictive_lower")[0]).isCloseTo(lower, within(slack));
        assertThat(predicted.get("predictive_upper")[0]).isCloseTo(upper, within(slack));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"inverseNu\": [-1]|inverseNu cannot be",
                "\"outlierShare\": [2]|outlierShare cannot be",
                "\"inverseNu\": [0.1, 0.1]|inverseNu",
                "\"logSigma\": []|logSigma must have"
            })
    void damagedNoiseIsRefused(String noise, String message) throws IOException {
        predict("normal", noise, "0,1\n").refused("cannot be used", message);
    }
}
