package org.barsplines.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.barsplines.analysis.Models;
import org.barsplines.analysis.SavedModel;
import org.barsplines.analysis.model.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code bars predict}. */
final class PredictCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Models models;
    private final Commands.Opener saved;
    private final Options options = new Options(SavedModel.settings());
    private final Options own = new Options(List.of(Setting.flag("quiet", "Print no notes on how the file was read.")));
    private final PositionalParamSpec results =
            Options.argument(0, "RESULT_FOLDER", "A fit's folder, or its model.json.gz.");
    private final PositionalParamSpec data =
            Options.argument(1, "NEW_DATA", "A table with the model's input columns; - for standard input.");

    PredictCommand(Terminal terminal, Models models, Commands.Opener saved) {
        this.saved = saved;
        this.terminal = terminal;
        this.models = models;
    }

    CommandSpec spec() {
        return own.addTo(
                options.addTo(Options.command(this, "Print a saved model's intervals or draws at new data, as CSV.")
                        .addPositional(results)
                        .addPositional(data)));
    }

    @Override
    public Integer call() throws IOException {
        options.applyTo(saved.open(Path.of(results.<String>getValue()), models), SavedModel::set)
                .onWarning(terminal::warn)
                .predict(terminal.data(data.getValue(), own.isOn("quiet")))
                .writeCsv(terminal.out(), true);
        return 0;
    }
}
