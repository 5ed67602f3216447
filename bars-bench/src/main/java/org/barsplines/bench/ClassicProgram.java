package org.barsplines.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program that takes the files of the original barsN, seen only through them.
 *
 * @param executable its path
 */
public record ClassicProgram(Path executable) {
    /**
     * Returns the seconds of a run under a uniform prior on 1 to 60 knots that writes only the files in the settings.
     */
    public double run(Scratch scratch, double[] x, double[] y, int burnIn, int iterations, String... settings)
            throws IOException {
        Files.write(
                scratch.file("points"),
                IntStream.range(0, x.length).mapToObj(i -> x[i] + " " + y[i]).toList());
        Map<String, String> parameters = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(
                                "burn-in_iterations=" + burnIn,
                                "sample_iterations=" + iterations,
                                "prior_form=Uniform",
                                "Uniform_parameter_L=1",
                                "Uniform_parameter_U=60",
                                "sampled_mu_file=none",
                                "sampled_params_file=none",
                                "summary_mu_file=none",
                                "summary_params_file=none"),
                        Arrays.stream(settings))
                .forEach(setting ->
                        parameters.put(setting.substring(0, setting.indexOf('=')), setting.replace("=", " = ")));
        Files.write(
                scratch.file("params"),
                parameters.values().stream().map(setting -> "SET " + setting).toList());
        return scratch.run(List.of(executable.toAbsolutePath().toString(), "points", "params"), Map.of());
    }

    public static double[][] read(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> Arrays.stream(line.strip().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
