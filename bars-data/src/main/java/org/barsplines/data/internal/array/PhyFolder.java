package org.barsplines.data.internal.array;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.EventQuery;
import org.barsplines.data.FileText;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.cell.Numbers;

/** The spikes that Kilosort sorted, with the labels that were given to their clusters in Phy. */
public final class PhyFolder implements ArrayFile {
    public static final String TIMES = "spike_times.npy";

    private static final String UNSORTED = "unsorted";
    private static final int LARGEST_TEXT = 16 << 20;
    /** Curated labels come before Kilosort's own. */
    private static final List<String> LABEL_FILES =
            List.of("cluster_group.tsv", "cluster_groups.csv", "cluster_info.tsv", "cluster_KSLabel.tsv");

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
        double[] samples = Npy.read(folder.resolve(TIMES), TIMES);
        double[] ids = Npy.read(folder.resolve(name), name);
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
        Matcher line = SAMPLE_RATE.matcher(text("params.py").orElse(""));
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

    private Map<Long, String> labels() throws IOException {
        for (String name : LABEL_FILES) {
            List<String> lines = text(name).orElse("").lines().toList();
            if (lines.size() > 1) {
                return labels(name, lines);
            }
        }
        return Map.of();
    }

    private static Map<Long, String> labels(String file, List<String> lines) {
        String separator = lines.get(0).contains("\t") ? "\t" : "[,; ]";
        List<String> names = cells(lines.get(0), separator);
        int id = Math.max(names.indexOf("cluster_id"), names.indexOf("id"));
        int label = names.contains("group") ? names.indexOf("group") : names.indexOf("kslabel");
        if (id < 0 || label < 0) {
            throw new InvalidInputException(file + " needs the columns cluster_id and group");
        }
        Map<Long, String> labels = new HashMap<>();
        for (int line = 1; line < lines.size(); line++) {
            List<String> cells = cells(lines.get(line), separator);
            if (label < cells.size() && !Cells.isMissing(cells.get(label))) {
                double number = id < cells.size() ? Numbers.parse(cells.get(id), '.') : Double.NaN;
                if (Double.isNaN(number)) {
                    throw new InvalidInputException(file + ": line " + (line + 1) + " has no cluster's number");
                }
                labels.put((long) number, cells.get(label));
            }
        }
        return labels;
    }

    private static List<String> cells(String line, String separator) {
        return Arrays.stream(line.toLowerCase(Locale.ROOT).replace("\"", "").split(separator, -1))
                .map(Cells::trim)
                .toList();
    }

    private Optional<String> text(String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        if (Files.size(file) > LARGEST_TEXT) {
            throw Limits.exceeded("the size of " + name + " in bytes", LARGEST_TEXT);
        }
        return Optional.of(FileText.decode(Files.readAllBytes(file)));
    }
}
