package org.barsplines.data.internal.array;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.EventQuery;
import org.barsplines.data.FileText;
import org.barsplines.data.Table;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Numbers;

/** The spikes that Kilosort sorted, with the labels that were given to their clusters in Phy. */
public final class PhyFolder implements ArrayFile {
    public static final String TIMES = "spike_times.npy";

    private static final String UNSORTED = "unsorted";
    private static final List<String> LABEL_FILES =
            List.of("cluster_group.tsv", "cluster_groups.csv", "cluster_info.tsv", "cluster_KSLabel.tsv");
    /** A curator's label comes before Kilosort's own. */
    private static final List<String> LABEL_COLUMNS = List.of("group", "KSLabel");

    private static final Pattern SAMPLE_RATE = Pattern.compile("(?m)^sample_rate[ \\t]*=([^#\\r\\n]*)");

    private final Path folder;

    public PhyFolder(Path folder) {
        this.folder = folder;
    }

    @Override
    public Fields table() {
        throw new InvalidInputException("a Phy folder holds spikes, which only the model events reads");
    }

    @Override
    public Optional<TrainSet> trains(EventQuery query) throws IOException {
        Map<Long, double[]> clusters = clusters();
        Map<Long, String> labels = labels();
        List<String> wanted = query.clusterLabels().stream().map(Cells::fold).toList();
        List<String> present = List.copyOf(new TreeSet<>(clusters.keySet().stream()
                .map(id -> labels.getOrDefault(id, UNSORTED))
                .toList()));
        List<Long> kept = clusters.keySet().stream()
                .filter(id -> wanted.isEmpty()
                        ? !"noise".equals(labels.get(id))
                        : wanted.contains(labels.getOrDefault(id, UNSORTED)))
                .toList();
        if (kept.isEmpty()) {
            throw new InvalidInputException(
                    clusters.isEmpty()
                            ? "there are no spikes"
                            : "no cluster is left; --clusters takes their labels, " + String.join(", ", present));
        }
        List<String> keptLabels =
                kept.stream().map(id -> labels.getOrDefault(id, UNSORTED)).toList();
        List<String> warnings = new ArrayList<>();
        if (wanted.isEmpty() && kept.size() < clusters.size()) {
            warnings.add("left out " + Cells.count(clusters.size() - kept.size(), "cluster") + " labelled noise");
        }
        long doubtful =
                keptLabels.stream().filter(label -> !label.equals("good")).count();
        if (wanted.isEmpty() && doubtful > 0 && doubtful < kept.size()) {
            warnings.add("kept " + Cells.count(doubtful, "cluster") + " not labelled good, of " + kept.size()
                    + "; --clusters good leaves such clusters out");
        }
        double[] ids = kept.stream().mapToDouble(Long::doubleValue).toArray();
        Fields fields = Fields.of(List.of(
                Field.numbers("unit", "cluster_id", ids.length, () -> ids),
                Field.labels("group", "clusters.group", ids.length, () -> keptLabels)));
        return Optional.of(TrainSet.of(kept.stream().map(clusters::get).toList(), fields, true, warnings));
    }

    /** Each cluster's times in seconds. Before curation a spike's cluster is its template. */
    private Map<Long, double[]> clusters() throws IOException {
        double rate = sampleRate();
        String name = Stream.of("spike_clusters.npy", "spike_templates.npy")
                .filter(file -> Files.isRegularFile(folder.resolve(file)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("there is no spike_clusters.npy or spike_templates.npy"));
        double[] samples = Npy.vector(folder.resolve(TIMES), TIMES);
        double[] ids = Npy.vector(folder.resolve(name), name);
        if (ids.length != samples.length) {
            throw new InvalidInputException(
                    TIMES + " has " + Cells.count(samples.length, "spike") + ", but " + name + " has " + ids.length);
        }
        if (Arrays.stream(samples).anyMatch(sample -> sample != Math.rint(sample))) {
            throw new InvalidInputException(TIMES + " must count samples, but holds fractions");
        }
        Map<Long, DoubleStream.Builder> building = new HashMap<>();
        for (int i = 0; i < ids.length; i++) {
            building.computeIfAbsent((long) ids[i], id -> DoubleStream.builder())
                    .add(samples[i] / rate);
        }
        Map<Long, double[]> clusters = new TreeMap<>();
        building.forEach((id, times) -> clusters.put(id, times.build().toArray()));
        return clusters;
    }

    private double sampleRate() throws IOException {
        Path parameters = folder.resolve("params.py");
        Matcher line = SAMPLE_RATE.matcher(Files.isRegularFile(parameters) ? FileText.read(parameters) : "");
        double rate = Double.NaN;
        while (line.find()) {
            rate = Numbers.parse(line.group(1).replace("_", "").strip(), '.');
        }
        if (!(rate > 0)) {
            throw new InvalidInputException("params.py must have a line such as sample_rate = 30000, with a plain"
                    + " number, since it is read and never run");
        }
        return rate;
    }

    private Map<Long, String> labels() {
        List<Table> tables = LABEL_FILES.stream()
                .map(folder::resolve)
                .filter(file -> Files.isRegularFile(file) && file.toFile().length() > 0)
                .map(file -> Data.of(file).onNote(note -> {}).readEvents(Optional.of(false), PhyFolder::chooseLabels))
                .toList();
        Map<Long, String> labels = new HashMap<>();
        for (String column : LABEL_COLUMNS) {
            for (Table table : tables) {
                for (int row = 0; table.has(column) && row < table.size(); row++) {
                    String label = Cells.fold(table.column(column).text(row));
                    if (!label.isEmpty() && !label.equals(UNSORTED)) {
                        labels.putIfAbsent((long) table.values("id")[row], label);
                    }
                }
            }
        }
        return labels;
    }

    private static void chooseLabels(ColumnChoice choice) {
        choice.addByName("id", "cluster_id", ColumnChoice.Kind.NUMBER);
        choice.addByName("id", "id", ColumnChoice.Kind.NUMBER);
        LABEL_COLUMNS.forEach(name -> choice.addByName(name, name, ColumnChoice.Kind.OPTIONAL_LABEL));
        if (!choice.has("id") || LABEL_COLUMNS.stream().noneMatch(choice::has)) {
            throw choice.header().refusal("the columns cluster_id and group are needed");
        }
    }
}
