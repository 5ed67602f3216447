package org.barsplines.cli.internal;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Models;
import org.barsplines.analysis.model.Setting;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code bars settings}, from which programs in other languages learn what a model takes. */
final class SettingsCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Models models;
    private final PositionalParamSpec model = Options.argument(0, "MODEL", "The name of a model's command.");

    SettingsCommand(Terminal terminal, Models models) {
        this.terminal = terminal;
        this.models = models;
    }

    CommandSpec spec() {
        return Options.command(this, "Print a model's settings with their types and defaults, as CSV.")
                .addPositional(model);
    }

    @Override
    public Integer call() throws IOException {
        List<Setting<?>> all = Analysis.of(models.get(model.getValue())).settings();
        Sheet.builder(all.size())
                .add("name", i -> all.get(i).name())
                .add("type", i -> Json.name(all.get(i).type()))
                .add("default", i -> all.get(i).defaultText().orElse(""))
                .add("choices", i -> String.join(" ", all.get(i).choices()))
                .add("help", i -> all.get(i).help())
                .build()
                .writeCsv(terminal.out(), true);
        return 0;
    }
}
