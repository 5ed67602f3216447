package org.barsplines.data.internal.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.internal.cell.Cells;

/**
 * A table of an NWB file: a group with a dataset for each column. A column with several values in a row has a second
 * dataset, NAME_index, that says where each row's values end.
 */
record NwbTable(Group group) {
    private static final String INDEX = "_index";

    boolean has(String column) {
        return Hdf.child(group, column, Dataset.class).isPresent();
    }

    Dataset dataset(String column) {
        return Hdf.child(group, column, Dataset.class)
                .orElseThrow(() -> new InvalidInputException("the table " + group.getName() + " has no " + column));
    }

    int size() {
        return Math.toIntExact(dataset("id").getSize());
    }

    /** The columns that have one number, one text or a list of texts in each row. */
    List<Field> columns(String nameOfId) {
        int rows = size();
        List<Field> fields = new ArrayList<>();
        for (String key : new TreeSet<>(group.getChildren().keySet())) {
            if (!has(key) || dataset(key).getDimensions().length != 1 || isIndex(key)) {
                continue;
            }
            Dataset data = dataset(key);
            String name = key.equals("id") && !has(nameOfId) ? nameOfId : key;
            String path = group.getName() + "." + key;
            boolean single = !has(key + INDEX) && data.getSize() == rows;
            if (Hdf.holdsText(data) || elements(data).isPresent()) {
                if (single || has(key + INDEX)) {
                    fields.add(Field.labels(name, path, rows, () -> joined(key, texts(data).stream())));
                }
            } else if (single && Hdf.holdsNumbers(data)) {
                fields.add(Field.numbers(name, path, rows, () -> Hdf.numbers(data)));
            }
        }
        return fields;
    }

    private boolean isIndex(String key) {
        return key.endsWith(INDEX) && has(key.substring(0, key.length() - INDEX.length()));
    }

    /** The levels of an enumerated column, whose values count them from 0. */
    private Optional<Dataset> elements(Dataset data) {
        String address = Hdf.attribute(data, "elements");
        return group.getChildren().values().stream()
                .filter(node -> !address.isEmpty()
                        && node instanceof Dataset
                        && address.equals(Long.toString(node.getAddress())))
                .map(Dataset.class::cast)
                .findFirst();
    }

    private List<String> texts(Dataset data) {
        return elements(data)
                .map(Hdf::texts)
                .map(levels -> Arrays.stream(Hdf.numbers(data))
                        .mapToObj(code -> levels.get((int) code))
                        .toList())
                .orElseGet(() -> Hdf.texts(data));
    }

    /** A column of another table, at the rows of it that a column of this one points to. */
    Field through(String pointer, Field other) {
        return Field.labels(other.name(), other.path(), size(), () -> {
            Column values = other.reader().get();
            return joined(
                    pointer, Arrays.stream(Hdf.numbers(dataset(pointer))).mapToObj(row -> values.text((int) row)));
        });
    }

    /** For each row, the distinct texts that stand for its values in a column. */
    private List<String> joined(String column, Stream<String> all) {
        List<String> texts = all.toList();
        if (!has(column + INDEX)) {
            return texts;
        }
        int[] bounds = bounds(column, texts.size());
        return IntStream.range(1, bounds.length)
                .mapToObj(row -> texts.subList(bounds[row - 1], bounds[row]).stream()
                        .distinct()
                        .collect(Collectors.joining("+")))
                .toList();
    }

    /** Each row's numbers, in a column whose items have so many. */
    List<double[]> ragged(String column, int width) {
        double[] values = Hdf.numbers(dataset(column));
        int[] bounds = bounds(column, values.length / width);
        return IntStream.range(1, bounds.length)
                .mapToObj(row -> Arrays.copyOfRange(values, width * bounds[row - 1], width * bounds[row]))
                .toList();
    }

    /** Where each row's values begin, and then where the last row's end. */
    private int[] bounds(String column, int total) {
        double[] ends = Hdf.numbers(dataset(column + INDEX));
        int[] bounds = new int[ends.length + 1];
        Arrays.setAll(bounds, i -> i == 0 ? 0 : (int) ends[i - 1]);
        if (ends.length != size()
                || bounds[ends.length] != total
                || IntStream.range(0, ends.length).anyMatch(i -> bounds[i + 1] < bounds[i])) {
            throw new InvalidInputException("the file is damaged: " + column + INDEX + " does not divide the " + total
                    + " values of " + column + " among the " + Cells.count(size(), "row") + " of " + group.getName());
        }
        return bounds;
    }
}
