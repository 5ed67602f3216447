package org.barsplines.cli.internal.predict;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.barsplines.cli.internal.fit.ModelFile;
import org.barsplines.cli.internal.fit.Terminal;
import org.barsplines.cli.internal.output.Csv;
import org.barsplines.cli.internal.output.Node;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.ReadOptions;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bars predict}. */
@Command(name = "predict", description = "Print a saved model's intervals at new data, as CSV.")
public final class PredictCommand implements Callable<Integer> {
    private static final String GROUP_PREFIX = "group ";

    private final Terminal terminal;
    private final Function<String, Optional<Function<Node, Predictor>>> models;

    @Parameters(index = "0", paramLabel = "RESULT_FOLDER", description = "A fit's folder, or its model.json.gz.")
    Path results = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "NEW_DATA",
            description = "A table with the model's input columns; - for standard input.")
    String data = "-";

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "Probability of the intervals (default: that of the fit).")
    @Nullable
    Double level;

    @Option(names = "--quiet", description = "Print no notes on how the file was read.")
    boolean quiet;

    @Mixin
    ReadOptions reading = new ReadOptions();

    private @Nullable Table table;
    /** The rows that still wait for their group's fit, by the labels that the new data give. */
    private final Map<List<String>, int[]> waiting = new LinkedHashMap<>();

    private final Set<List<String>> served = new HashSet<>();
    private final ByteArrayOutputStream grouped = new ByteArrayOutputStream();

    /** Takes a way to find the reader of a saved fit by its model's name. */
    public PredictCommand(Terminal terminal, Function<String, Optional<Function<Node, Predictor>>> models) {
        this.terminal = terminal;
        this.models = models;
    }

    private Path file() {
        return Files.isDirectory(results) ? results.resolve(ModelFile.NAME) : results;
    }

    @Override
    public Integer call() throws IOException {
        Node saved = ModelFile.read(file(), this::predictGroup);
        if (table == null) {
            Predictor predictor = predictor(saved, saved);
            Csv.write(predict(predictor, read(predictor, choice -> {}), saved), terminal.out(), true);
            return 0;
        }
        for (List<String> labels : waiting.keySet()) {
            if (!served.contains(labels)) {
                throw new InvalidInputException(
                        table.source() + ": the model has no fit for group " + String.join(", ", labels));
            }
        }
        grouped.writeTo(terminal.out());
        return 0;
    }

    /** New data with a group column give each group its own rows; without it, every group gets them all. */
    private void predictGroup(Node saved, Node group) {
        List<String> columns = saved.get("groupColumns").texts();
        List<String> labels = group.get("group").texts();
        Predictor predictor = predictor(saved, group);
        if (table == null) {
            Table read = read(
                    predictor,
                    choice -> columns.forEach(
                            name -> choice.addByName(GROUP_PREFIX + name, name, ColumnChoice.Kind.LABEL)));
            List<String> roles = columns.stream()
                    .map(name -> GROUP_PREFIX + name)
                    .filter(read::has)
                    .toList();
            read.groups(roles)
                    .forEach(rows -> waiting.put(
                            roles.stream()
                                    .map(role -> read.column(role).label(rows[0]))
                                    .toList(),
                            rows));
            table = read;
        }
        Table all = table;
        List<String> key = IntStream.range(0, columns.size())
                .filter(i -> all.has(GROUP_PREFIX + columns.get(i)))
                .mapToObj(labels::get)
                .toList();
        int[] rows = waiting.get(key);
        if (rows != null) {
            Table own = all.select(rows)
                    .without(columns.stream().map(name -> GROUP_PREFIX + name).toList());
            try {
                Csv.write(predict(predictor, own, saved).prefixed(columns, labels), grouped, served.isEmpty());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            served.add(key);
        }
    }

    private Predictor predictor(Node saved, Node holder) {
        try {
            String model = saved.get("model").text();
            return models.apply(model)
                    .orElseThrow(() -> new InvalidInputException("this program has no model '" + model
                            + "'; if it is a plug-in, add its jar to BARS_PLUGINS"))
                    .apply(holder.get("fit"));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file() + ": the saved model cannot be used: " + e.getMessage());
        }
    }

    private Table read(Predictor predictor, Consumer<ColumnChoice> commonColumns) {
        Table read = predictor.read(
                new TableReader(reading, terminal.in(), quiet ? note -> {} : terminal::note), data, commonColumns);
        read.warnings().forEach(terminal::warn);
        return read;
    }

    private Sheet predict(Predictor predictor, Table rows, Node saved) {
        try {
            return predictor.predict(
                    rows,
                    level != null ? level : saved.get("settings").get("level").number());
        } catch (InvalidInputException e) {
            throw rows.locate(e);
        }
    }
}
