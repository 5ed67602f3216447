package org.barsplines.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.cli.internal.Terminal;

/** Runs each command on a little data, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("bars-rehearsal");
        try {
            String data = Files.write(
                            folder.resolve("data"),
                            IntStream.range(0, 30)
                                    .mapToObj(i -> i == 0 ? "29 1" : i + 0.5 + " " + i * i % 7)
                                    .toList())
                    .toString();
            String settings = Files.write(
                            folder.resolve("settings"),
                            Stream.of("sampled_mu", "sampled_params", "summary_mu", "summary_params")
                                    .map(file -> "SET " + file + "_file = " + folder.resolve(file))
                                    .toList())
                    .toString();
            String out = folder.resolve("out").toString();
            Terminal silent = new Terminal(
                    InputStream.nullInputStream(),
                    OutputStream.nullOutputStream(),
                    new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
            for (String model : List.of("normal", "poisson")) {
                Main.run(silent, "classic", model, data, settings);
            }
            for (String model : List.of("normal --y=2", "poisson --y=2", "events --time=1", "tbass --y=2")) {
                Main.run(
                        silent,
                        Stream.concat(
                                        Arrays.stream((model + " --warmup=0 --iterations=20 --out").split(" ")),
                                        Stream.of(out, data))
                                .toArray(String[]::new));
                Main.run(silent, "predict", out, data);
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }
}
