package org.barsplines.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Summary;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command of any model. */
final class FitCommand implements Callable<Integer> {
    private static final Setting<String> OUT =
            Setting.text("out", "FOLDER", "Where results go.").withDefault("bars-out");
    private static final Setting<Boolean> QUIET = Setting.flag("quiet", "Print only warnings and errors.");
    private static final List<Setting<?>> OWN = List.of(OUT, QUIET);

    private final Terminal terminal;
    private final Analysis analysis;
    private final Options options;
    private final Options own = new Options(OWN);
    private final PositionalParamSpec data = Options.argument(
            0,
            "DATA",
            "CSV, TSV, spaced text, gzip, xlsx, xls, MATLAB, NumPy, NWB or a Phy folder; - for standard input.");

    FitCommand(Terminal terminal, Model model) {
        this.terminal = terminal;
        analysis = Analysis.of(model);
        options = new Options(analysis.settings());
    }

    CommandSpec spec() {
        return own.addTo(options.addTo(
                Options.command(this, analysis.model().description()).addPositional(data)));
    }

    @Override
    public Integer call() throws IOException {
        Settings door = own.applyTo(Settings.of(OWN), Settings::with);
        boolean quiet = door.get(QUIET);
        Path out = Path.of(door.get(OUT));
        Summary summary;
        // A setting may name a plug-in, as --noise does, and a model looks for it in the thread's loader.
        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(PluginPath.loader(warning -> {}));
        try (ProgressLine progress = new ProgressLine(terminal.err(), quiet)) {
            summary = options.applyTo(analysis, Analysis::set)
                    .files(name -> terminal.data(name, quiet))
                    .monitor(progress)
                    .onWarning(warning -> {
                        progress.clear();
                        terminal.warn(warning);
                    })
                    .fitInto(terminal.data(data.getValue(), quiet), out);
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
        summary.failures().forEach(terminal::error);
        if (!quiet) {
            terminal.print(summary.text());
            terminal.note(String.format(
                    Locale.ROOT,
                    "Sampling took %.1f s. The results are in %s%s",
                    summary.figures().get("timing").get("samplingSeconds").number(),
                    out,
                    options.isOn("no-report") ? "." : "; open " + out.resolve("report.html") + "."));
        }
        return summary.failures().isEmpty() ? 0 : 1;
    }
}
