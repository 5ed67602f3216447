package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Folders with a model that a release saved, new rows, and that release's predictions for them. Never regenerate them:
 * add new ones beside them.
 */
final class ReleasedModels {
    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final String FILE = "model.json.gz";

    private ReleasedModels() {}

    static List<Path> in(String tree) throws IOException {
        try (Stream<Path> files = Files.walk(RESOURCES.resolve(tree))) {
            return files.filter(file -> file.endsWith(FILE))
                    .map(Path::getParent)
                    .sorted()
                    .toList();
        }
    }

    /** Later releases may add columns. */
    static void assertPredicted(Path saved, String csv) throws IOException {
        List<String> predicted = csv.lines().toList();
        List<String> expected = Files.readAllLines(saved.resolve("expected.csv"));
        assertThat(predicted).hasSameSizeAs(expected);
        List<String> columns = List.of(predicted.get(0).split(","));
        String[] released = expected.get(0).split(",");
        assertThat(columns).contains(released);
        for (int row = 1; row < expected.size(); row++) {
            for (int column = 0; column < released.length; column++) {
                String old = expected.get(row).split(",", -1)[column];
                String now = predicted.get(row).split(",", -1)[columns.indexOf(released[column])];
                if (old.matches("-?[\\d.]+(E-?\\d+)?")) {
                    assertThat(Double.parseDouble(now))
                            .as(released[column])
                            .isCloseTo(Double.parseDouble(old), within(1e-8));
                } else {
                    assertThat(now).as(released[column]).isEqualTo(old);
                }
            }
        }
    }

    static JsonNode json(Path saved) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(saved.resolve(FILE)))) {
            return new ObjectMapper().readTree(in);
        }
    }

    /** The texts in all the models, and the names of their fields that hold something. */
    static Set<String> words() throws IOException {
        Set<String> words = new TreeSet<>();
        for (Path saved : in("")) {
            addWords(json(saved), words);
        }
        return words;
    }

    private static void addWords(JsonNode node, Set<String> words) {
        if (node.isTextual()) {
            words.add(node.asText());
        } else if (node.isArray()) {
            node.forEach(item -> addWords(item, words));
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            JsonNode value = field.getValue();
            if (value.isContainerNode() ? !value.isEmpty() : !value.isNull()) {
                words.add(field.getKey());
            }
            // Options share their names with many fields, and would stand in for them.
            if (!field.getKey().equals("settings")) {
                addWords(value, words);
            }
        }
    }
}
