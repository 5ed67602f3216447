package org.barsplines.data.internal.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.EventQuery;
import org.barsplines.data.internal.cell.Cells;
import org.jspecify.annotations.Nullable;

/** The units and the tables of intervals in an NWB 2 file. */
public final class NwbFile implements ArrayFile {
    private static final String INVALID = "invalid_times";
    private static final String ELECTRODES = "electrodes";

    private final HdfFile file;
    private final @Nullable String wanted;

    private NwbFile(HdfFile file, @Nullable String wanted) {
        this.file = file;
        this.wanted = wanted;
    }

    /** Takes the path of a table of units, if it is not the usual one. */
    public static ArrayFile open(Path path, @Nullable String units) throws IOException {
        return new NwbFile(Hdf.open(path), units);
    }

    @Override
    public Fields table() {
        throw new InvalidInputException("an NWB file holds a recording, which only the model events reads");
    }

    @Override
    public Optional<TrainSet> trains(EventQuery query) {
        NwbTable units = units();
        List<double[]> times = units.ragged("spike_times", 1);
        List<double[]> observed = units.has("obs_intervals") ? units.ragged("obs_intervals", 2) : List.of();
        if (times.isEmpty()) {
            throw new InvalidInputException("the table of units has no rows");
        }
        Fields fields = new Fields(units.columns("unit"), true, () -> electrodeColumns(units), () -> "");
        return Optional.of(new TrainSet(times, fields, true, observed, invalidTimes(), List.of()));
    }

    /** The table at the top, or else the only one in a module of processing, where sorters put their results. */
    private NwbTable units() {
        Optional<Group> usual = group("units");
        if (wanted == null && usual.isPresent()) {
            return new NwbTable(usual.get());
        }
        Map<String, Group> tables = new TreeMap<>();
        Stream.concat(
                        usual.stream(),
                        group("processing").stream()
                                .flatMap(Hdf::groups)
                                .flatMap(Hdf::groups)
                                .filter(group ->
                                        Hdf.attribute(group, "neurodata_type").equals("Units")))
                .forEach(group -> tables.put(StringUtils.strip(group.getPath(), "/"), group));
        if (tables.isEmpty()) {
            throw new InvalidInputException("there is no table of sorted units, as NWB 2 has; the file holds "
                    + String.join(", ", new TreeSet<>(file.getChildren().keySet())));
        }
        Group chosen = wanted == null
                ? tables.size() == 1 ? tables.values().iterator().next() : null
                : tables.get(StringUtils.strip(wanted, "/"));
        if (chosen == null) {
            throw new InvalidInputException(
                    "--variable must name one of the tables of units: " + String.join(", ", tables.keySet()));
        }
        return new NwbTable(chosen);
    }

    /** What is known of each unit's electrodes, or else of their group: above all, where in the brain they were. */
    private List<Field> electrodeColumns(NwbTable units) {
        Optional<Group> probes = group("general", "extracellular_ephys");
        Optional<Group> electrodes = probes.flatMap(all -> Hdf.child(all, ELECTRODES, Group.class));
        if (units.has(ELECTRODES) && electrodes.isPresent()) {
            return new NwbTable(electrodes.get())
                    .columns("electrode").stream()
                            .map(column -> units.through(ELECTRODES, column))
                            .toList();
        }
        if (!units.has("electrode_group") || probes.isEmpty()) {
            return List.of();
        }
        Map<Long, String> locations = Hdf.groups(probes.get())
                .collect(Collectors.toMap(Group::getAddress, group -> Hdf.attribute(group, "location")));
        return List.of(Field.labels(
                "location",
                "electrodes.location",
                units.size(),
                () -> Arrays.stream((long[]) Hdf.flat(units.dataset("electrode_group")))
                        .mapToObj(address -> locations.getOrDefault(address, ""))
                        .toList()));
    }

    private double[] invalidTimes() {
        return intervalTable(INVALID)
                .map(table -> {
                    double[] starts = Hdf.numbers(table.dataset("start_time"));
                    double[] stops = Hdf.numbers(table.dataset("stop_time"));
                    return IntStream.range(0, 2 * starts.length)
                            .mapToDouble(i -> (i % 2 == 0 ? starts : stops)[i / 2])
                            .toArray();
                })
                .orElse(new double[0]);
    }

    @Override
    public Optional<Fields> intervals(@Nullable String name) {
        String asked = name == null ? "trials" : name.replaceFirst("^/?intervals/", "");
        Optional<Fields> found = intervalTable(asked).map(table -> Fields.of(table.columns("trial")));
        if (found.isPresent()) {
            return found;
        }
        String others = group("intervals").stream()
                .flatMap(group -> new TreeSet<>(group.getChildren().keySet()).stream())
                .filter(other -> !other.equals(INVALID))
                .flatMap(other -> intervalTable(other).stream())
                .map(table -> table.group().getName() + " (" + Cells.count(table.size(), "row") + ")")
                .collect(Collectors.joining(", "));
        // Epochs are the parts of a session, and no trials.
        if (name == null && others.matches("(epochs [^,]*)?")) {
            return Optional.empty();
        }
        throw new InvalidInputException("there is no table of intervals called " + Cells.quote(asked) + "; "
                + (others.isEmpty() ? "the file has none, so give --stimuli" : "give --intervals one of " + others));
    }

    private Optional<NwbTable> intervalTable(String name) {
        return group("intervals", name).map(NwbTable::new);
    }

    private Optional<Group> group(String... path) {
        Optional<Group> found = Optional.of(file);
        for (String name : path) {
            found = found.flatMap(outer -> Hdf.child(outer, name, Group.class));
        }
        return found;
    }

    @Override
    public void close() {
        file.close();
    }
}
