package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.cli.internal.Terminal;

/** Runs the command in this process, and holds what came of it. */
public record Cli(int exit, String out, String err) {
    public static final String SHORT = "--warmup 300 --iterations 600 --chains 2";

    /** Options for a JVM that ends before the optimising compiler pays for itself. */
    public static final String BRIEF_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** Strings are split at spaces; paths and lists are passed as they are. */
    public static Cli run(Object... parts) {
        return runWithInput(new byte[0], parts);
    }

    public static Cli runWithInput(byte[] input, Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Main.run(
                new Terminal(new ByteArrayInputStream(input), out, new PrintStream(err, true, StandardCharsets.UTF_8)),
                arguments(parts).toArray(String[]::new));
        return new Cli(exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The command in a JVM of its own. */
    public static ProcessBuilder process(String javaOptions, Object... parts) {
        Stream<String> java = arguments(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                javaOptions,
                List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        return new ProcessBuilder(Stream.concat(java, arguments(parts)).toList()).redirectErrorStream(true);
    }

    private static Stream<String> arguments(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof String text
                        ? Arrays.stream(text.split(" "))
                        : part instanceof List<?> list
                                ? list.stream().map(Object::toString)
                                : Stream.of(part.toString()));
    }

    public Cli succeeded() {
        assertThat(exit).as(err).isZero();
        return this;
    }

    /** Asserts exit 2 and a single error that has these parts. */
    public void refused(String... parts) {
        assertThat(exit).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err.lines().filter(line -> line.startsWith("error: ")))
                .singleElement()
                .asString()
                .contains(parts);
        assertThat(err).doesNotContain("\tat ", "Exception");
    }

    public static JsonNode summary(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    /** Writes a header and so many generated lines. */
    public static Path file(Path path, String header, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                path,
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }
}
