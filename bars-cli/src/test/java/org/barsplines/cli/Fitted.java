package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Link;
import org.barsplines.core.testing.Fixtures;

/** A brief fit, and its results. */
record Fitted(Cli run, Path folder) {
    static final String BRIEF = "--warmup 150 --iterations 400 --thin 2 --chains 2";

    /** Unless the parts give the run's length, it is brief and has no report. */
    static Fitted of(Path folder, Object... parts) {
        Object[] all = Arrays.copyOf(parts, parts.length + 2);
        boolean hasLength =
                Arrays.stream(parts).anyMatch(part -> part.toString().contains("--iterations"));
        all[parts.length] = hasLength ? "--out" : BRIEF + " --no-report --out";
        all[parts.length + 1] = folder.resolve("out");
        return new Fitted(Cli.run(all).succeeded(), folder.resolve("out"));
    }

    /** A y for a command, given its predictor. Rows of the binomial have 20 trials. */
    static double simulate(String command, double eta, RandomGenerator random) {
        return switch (command) {
            case "normal" -> eta + 0.2 * random.nextGaussian();
            case "gamma" ->
                Math.exp(eta)
                        * IntStream.range(0, 25)
                                .mapToDouble(i -> random.nextExponential())
                                .sum()
                        / 25;
            case "poisson" -> {
                int count = 0;
                for (double time = random.nextExponential(); time < 25 * Math.exp(eta); count++) {
                    time += random.nextExponential();
                }
                yield count;
            }
            default ->
                random.doubles(20).filter(u -> u < Link.LOGIT.response(eta)).count();
        };
    }

    String said() {
        return run.out() + run.err();
    }

    JsonNode json(String pointer) throws IOException {
        return Cli.summary(folder).requiredAt(pointer);
    }

    double number(String pointer) throws IOException {
        assertThat(json(pointer).isNumber()).as(pointer).isTrue();
        return json(pointer).asDouble();
    }

    Map<String, double[]> sheet(String name) {
        return Fixtures.columns(folder.resolve(name));
    }

    String report() throws IOException {
        return Files.readString(folder.resolve("report.html"));
    }

    Map<String, double[]> predict(Path rows) {
        return Fixtures.columns(Cli.run("predict", folder, rows).succeeded().out());
    }

    /** The saved model gives the fitted rows their fitted means. */
    void assertRoundTrip(Path data) {
        double[] fitted = byRow(sheet("fitted.csv"));
        assertThat(byRow(predict(data))).containsExactly(fitted, within(1e-9 * (1 + Math.abs(fitted[0]))));
    }

    private static double[] byRow(Map<String, double[]> sheet) {
        double[] means = new double[sheet.get("row").length];
        IntStream.range(0, means.length).forEach(i -> means[(int) sheet.get("row")[i] - 1] = sheet.get("mean")[i]);
        return means;
    }
}
