package org.barsplines.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;

/** Reference answers and data sets for the tests of all modules. */
public final class Fixtures {
    private Fixtures() {}

    public static JsonNode json(String name) {
        try {
            return new ObjectMapper().readTree(resource(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String resource(String name) {
        try (InputStream in = Fixtures.class.getResourceAsStream("/reference/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A data file of the repository, or one that may not be redistributed; the test is skipped without it. */
    public static Path path(String name) {
        Optional<Path> found = Stream.of("../examples/data", "../bars-bench/data", "../../shared/data")
                .map(folder -> Path.of(folder, name))
                .filter(Files::exists)
                .findFirst();
        assumeTrue(found.isPresent(), name + " is not distributed with the project");
        return found.get();
    }

    public static Map<String, double[]> data(String name) {
        return columns(path(name));
    }

    public static Map<String, double[]> columns(Path file) {
        try {
            return columns(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The columns of a plain CSV text. Cells that are not numbers become NaN. */
    public static Map<String, double[]> columns(String csv) {
        List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : rows.get(0)) {
            int index = columns.size();
            columns.put(
                    name,
                    rows.stream().skip(1).mapToDouble(row -> number(row[index])).toArray());
        }
        return columns;
    }

    private static double number(String cell) {
        try {
            return Double.parseDouble(cell);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    public static double[] doubles(JsonNode array) {
        return tabulate(array.size(), i -> array.get(i).asDouble());
    }

    public static double[] tabulate(int size, IntToDoubleFunction function) {
        return IntStream.range(0, size).mapToDouble(function).toArray();
    }

    /** The entries of fixed-knot-fits.json for one data file. */
    public static List<JsonNode> fixedKnotFits(String data) {
        List<JsonNode> fits = new ArrayList<>();
        json("fixed-knot-fits.json").get("fits").forEach(fits::add);
        fits.removeIf(fit -> !fit.get("data").asText().equals(data));
        assertThat(fits).isNotEmpty();
        return fits;
    }

    public static Knots knots(JsonNode fit, Domain domain) {
        return Knots.of(
                Arrays.stream(doubles(fit.get("knots"))).map(domain::toUnit).toArray());
    }
}
