package org.barsplines.cli.internal.classic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.cli.Cli;

/** Runs the command with all seven files in one folder. */
record Classic(Path folder) {
    static final List<String> FILES = List.of(
            "sampled_knots",
            "sampled_mu",
            "sampled_mu-grid",
            "sampled_params",
            "summary_mu",
            "summary_mu-grid",
            "summary_params");

    /** 80 bins of 0.02 over 25 trials, whose rate peaks at 130 where x is 1.8. */
    Path counts() throws IOException {
        return Cli.file(
                folder.resolve("counts"), "80 25", 80, i -> (1 + 0.02 * i) + " " + Math.round(15 + 50 * bump(i)));
    }

    /** 80 points that peak at 5 where x is 140. */
    Path points() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        return Files.write(
                folder.resolve("points"),
                IntStream.range(0, 80)
                        .mapToObj(i -> (100 + i) + " " + (5 * bump(i) + 0.2 * random.nextGaussian()))
                        .toList());
    }

    private static double bump(int i) {
        return Math.exp(-Math.pow((i - 40) / 9.0, 2));
    }

    Path parameters(String... settings) throws IOException {
        return Files.write(
                folder.resolve("params"),
                Stream.of(
                                Stream.of("# a comment", ""),
                                FILES.stream().map(file -> "SET " + file + "_file = " + folder.resolve(file)),
                                Stream.of("SET sample_iterations = 300", "SET number_of_grid_points = 41"),
                                Arrays.stream(settings).map(setting -> "SET " + setting),
                                Stream.of("END"))
                        .flatMap(lines -> lines)
                        .toList());
    }

    Cli run(String model, String... settings) throws IOException {
        return Cli.run("classic", model, model.equals("poisson") ? counts() : points(), parameters(settings));
    }

    double[][] read(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    double[] column(String file, int index) throws IOException {
        return Arrays.stream(read(file)).mapToDouble(row -> row[index]).toArray();
    }
}
