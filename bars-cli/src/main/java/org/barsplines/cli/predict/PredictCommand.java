package org.barsplines.cli.predict;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.barsplines.cli.fit.ModelFile;
import org.barsplines.cli.fit.Terminal;
import org.barsplines.cli.output.Csv;
import org.barsplines.cli.output.Node;
import org.barsplines.cli.table.ReadOptions;
import org.barsplines.cli.table.Table;
import org.barsplines.cli.table.TableReader;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bars predict}. */
@Command(name = "predict", description = "Print a saved model's intervals at new data, as CSV.")
public final class PredictCommand implements Callable<Integer> {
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

    /** Takes a way to find the reader of a saved fit by its model's name. */
    public PredictCommand(Terminal terminal, Function<String, Optional<Function<Node, Predictor>>> models) {
        this.terminal = terminal;
        this.models = models;
    }

    @Override
    public Integer call() throws IOException {
        Path file = Files.isDirectory(results) ? results.resolve(ModelFile.NAME) : results;
        Node saved = ModelFile.read(file);
        Predictor predictor;
        double probability;
        try {
            String model = saved.get("model").text();
            predictor = models.apply(model)
                    .orElseThrow(() -> new InvalidInputException("this program has no model '" + model + "'"))
                    .apply(saved.get("fit"));
            probability =
                    level != null ? level : saved.get("settings").get("level").number();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": the saved model cannot be used: " + e.getMessage());
        }
        Table table =
                predictor.read(new TableReader(reading, terminal.in(), quiet ? note -> {} : terminal::note), data);
        table.warnings().forEach(terminal::warn);
        try {
            Csv.write(predictor.predict(table, probability), terminal.out(), true);
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
        return 0;
    }
}
