package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Scripts rely on the options, files, columns and fields that have been released. The lists of them have lines
 * {@code place: names}. They leave out names that depend on the seed or on which noise the data choose. Add to them at
 * a release, and take from them only with an upgrade step in CHANGELOG.md.
 */
class ReleaseTest {
    private static final Path LISTS = Path.of("src/test/resources/release");

    /** Lines that are indented further continue a description, which may mention other options. */
    private static final Pattern OPTION_IN_HELP =
            Pattern.compile("^ {2,6}(?:(-\\w), )?(--[\\w-]+=?)", Pattern.MULTILINE);

    @TempDir
    Path folder;

    private record Released(String place, List<String> names) {
        static Released parse(String line) {
            String[] parts = line.split(": ", 2);
            return new Released(parts[0], List.of(parts[1].split(" ")));
        }

        boolean isTable() {
            return place.endsWith(".csv") || place.equals("predict");
        }

        @Override
        public String toString() {
            return place;
        }
    }

    /** An option that takes a value ends in "=". */
    static Stream<Released> commands() throws IOException {
        return Files.readAllLines(LISTS.resolve("options.txt")).stream().map(Released::parse);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandKeepsItsOptions(Released command) {
        List<String> subcommand = Stream.of(command.place().split(" ")).skip(1).toList();
        List<String> options = OPTION_IN_HELP
                .matcher(Cli.run(subcommand, "--help").succeeded().out())
                .results()
                .flatMap(option -> Stream.of(option.group(1), option.group(2)))
                .filter(Objects::nonNull)
                .toList();
        assertThat(options).as(command.place()).containsAll(command.names());
    }

    /** Each file opens with the command whose results it lists. */
    static List<Path> fits() throws IOException {
        try (Stream<Path> files = Files.list(LISTS.resolve("results"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fits")
    void aFitKeepsItsFilesColumnsAndFields(Path list) throws IOException {
        List<String> lines = Files.readAllLines(list);
        Map<String, List<String>> today = namesInResultsOf(lines.get(0));
        assertSoftly(softly -> lines.stream().skip(1).map(Released::parse).forEach(released -> {
            var names = softly.assertThat(today.getOrDefault(released.place(), List.of()))
                    .as("%s of %s", released, lines.get(0));
            if (released.isTable()) {
                names.containsSubsequence(released.names());
            } else {
                names.containsAll(released.names());
            }
        }));
    }

    private Map<String, List<String>> namesInResultsOf(String command) throws IOException {
        Cli fit = Cli.run(command, "--warmup 100 --iterations 200 --chains 2 --out", folder);
        assertThat(folder.resolve("summary.json")).as(fit.err()).exists();
        Map<String, List<String>> names = new HashMap<>();
        names.put("exit", List.of(String.valueOf(fit.exit())));
        try (Stream<Path> files = Files.list(folder)) {
            names.put("files", files.map(file -> file.getFileName().toString()).toList());
        }
        for (String file : names.get("files")) {
            if (file.endsWith(".csv")) {
                names.put(file, header(Files.readString(folder.resolve(file))));
            }
        }
        Cli predicted = Cli.run("predict", folder, LISTS.resolve("new.csv")).succeeded();
        names.put("predict", header(predicted.out()));
        addFields("summary.json", Cli.summary(folder), names);
        return names;
    }

    private static List<String> header(String csv) {
        return List.of(csv.lines().findFirst().orElse("").split(","));
    }

    /** The elements of an array pool their fields, since a failed group has other ones than a fitted group. */
    private static void addFields(String place, JsonNode node, Map<String, List<String>> names) {
        if (node.isArray()) {
            node.forEach(element -> addFields(place + "[]", element, names));
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            names.computeIfAbsent(place, any -> new ArrayList<>()).add(field.getKey());
            addFields(place + "/" + field.getKey(), field.getValue(), names);
        }
    }
}
