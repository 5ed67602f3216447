package org.barsplines.data.internal.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.EventQuery;
import org.barsplines.data.internal.cell.Cells;
import org.jspecify.annotations.Nullable;

/**
 * The units and the tables of intervals in an NWB 2 file. A table is a group with a dataset for each column. A column
 * with several values in a row has a second dataset, NAME_index, that says where each row's values end.
 */
public final class NwbFile implements ArrayFile {
    private static final String INVALID = "invalid_times";
    private static final String INDEX = "_index";

    private final HdfFile file;

    private NwbFile(HdfFile file) {
        this.file = file;
    }

    public static ArrayFile open(Path path) throws IOException {
        return new NwbFile(Hdf.open(path));
    }

    @Override
    public Fields table() {
        throw new InvalidInputException("an NWB file holds a recording, which only the model events reads");
    }

    @Override
    public Optional<TrainSet> trains(EventQuery query) {
        Group units = Hdf.child(file, "units", Group.class)
                .orElseThrow(() -> new InvalidInputException("there is no table of sorted units, as NWB 2 has; the file"
                        + " holds "
                        + String.join(", ", new TreeSet<>(file.getChildren().keySet()))));
        List<double[]> times = ragged(units, "spike_times", 1);
        List<double[]> observed =
                units.getChildren().containsKey("obs_intervals") ? ragged(units, "obs_intervals", 2) : List.of();
        if (times.isEmpty()) {
            throw new InvalidInputException("the table of units has no rows");
        }
        return Optional.of(
                new TrainSet(times, Fields.of(columns(units, "unit")), true, observed, invalidTimes(), List.of()));
    }

    private double[] invalidTimes() {
        return intervalTable(INVALID)
                .map(table -> {
                    double[] starts = Hdf.numbers(dataset(table, "start_time"));
                    double[] stops = Hdf.numbers(dataset(table, "stop_time"));
                    return IntStream.range(0, 2 * starts.length)
                            .mapToDouble(i -> (i % 2 == 0 ? starts : stops)[i / 2])
                            .toArray();
                })
                .orElse(new double[0]);
    }

    @Override
    public Optional<Fields> intervals(@Nullable String name) {
        String wanted = name == null ? "trials" : name.replaceFirst("^/?intervals/", "");
        Optional<Fields> found = intervalTable(wanted).map(table -> Fields.of(columns(table, "trial")));
        if (found.isPresent()) {
            return found;
        }
        String others = Hdf.child(file, "intervals", Group.class).stream()
                .flatMap(group -> new TreeSet<>(group.getChildren().keySet()).stream())
                .filter(other -> !other.equals(INVALID))
                .flatMap(other -> intervalTable(other).stream())
                .map(table -> table.getName() + " (" + Cells.count(rowCount(table), "row") + ")")
                .collect(Collectors.joining(", "));
        if (name == null && others.isEmpty()) {
            return Optional.empty();
        }
        throw new InvalidInputException("there is no table of intervals called " + Cells.quote(wanted) + "; "
                + (others.isEmpty() ? "the file has none, so give --stimuli" : "give --intervals one of " + others));
    }

    private Optional<Group> intervalTable(String name) {
        return Hdf.child(file, "intervals", Group.class).flatMap(group -> Hdf.child(group, name, Group.class));
    }

    private static Dataset dataset(Group table, String name) {
        return Hdf.child(table, name, Dataset.class)
                .orElseThrow(() -> new InvalidInputException("the table " + table.getName() + " has no " + name));
    }

    private static int rowCount(Group table) {
        return Math.toIntExact(dataset(table, "id").getSize());
    }

    /** The columns that have one number, one text or a list of texts in each row. */
    private static List<Field> columns(Group table, String nameOfId) {
        int rows = rowCount(table);
        List<Field> fields = new ArrayList<>();
        for (String key : new TreeSet<>(table.getChildren().keySet())) {
            Dataset data = Hdf.child(table, key, Dataset.class).orElse(null);
            if (data == null || data.getDimensions().length != 1 || isIndex(table, key)) {
                continue;
            }
            String name = key.equals("id") && !table.getChildren().containsKey(nameOfId) ? nameOfId : key;
            String path = table.getName() + "." + key;
            if (table.getChildren().containsKey(key + INDEX)) {
                if (Hdf.holdsText(data)) {
                    fields.add(Field.labels(name, path, rows, () -> joined(table, key)));
                }
            } else if (data.getSize() == rows && Hdf.holdsNumbers(data)) {
                fields.add(Field.numbers(name, path, rows, () -> Hdf.numbers(data)));
            } else if (data.getSize() == rows && Hdf.holdsText(data)) {
                fields.add(Field.labels(name, path, rows, () -> Hdf.texts(data)));
            }
        }
        return fields;
    }

    private static boolean isIndex(Group table, String key) {
        return key.endsWith(INDEX) && table.getChildren().containsKey(key.substring(0, key.length() - INDEX.length()));
    }

    private static List<String> joined(Group table, String name) {
        List<String> texts = Hdf.texts(dataset(table, name));
        int[] bounds = bounds(table, name, texts.size());
        return IntStream.range(1, bounds.length)
                .mapToObj(row -> String.join("+", texts.subList(bounds[row - 1], bounds[row])))
                .toList();
    }

    private static List<double[]> ragged(Group table, String name, int width) {
        double[] values = Hdf.numbers(dataset(table, name));
        int[] bounds = bounds(table, name, values.length / width);
        return IntStream.range(1, bounds.length)
                .mapToObj(row -> Arrays.copyOfRange(values, width * bounds[row - 1], width * bounds[row]))
                .toList();
    }

    /** Where each row's values begin, and then where the last row's end. */
    private static int[] bounds(Group table, String name, int total) {
        double[] ends = Hdf.numbers(dataset(table, name + INDEX));
        int[] bounds = new int[ends.length + 1];
        Arrays.setAll(bounds, i -> i == 0 ? 0 : (int) ends[i - 1]);
        if (ends.length != rowCount(table)
                || bounds[ends.length] != total
                || IntStream.range(0, ends.length).anyMatch(i -> bounds[i + 1] < bounds[i])) {
            throw new InvalidInputException("the file is damaged: " + name + INDEX + " does not divide the " + total
                    + " values of " + name + " among the " + Cells.count(rowCount(table), "row") + " of "
                    + table.getName());
        }
        return bounds;
    }

    @Override
    public void close() {
        file.close();
    }
}
