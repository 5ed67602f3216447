package org.barsplines.cli.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.barsplines.cli.output.ResultFolder;
import org.barsplines.cli.output.Sheet;
import org.barsplines.cli.table.ReadOptions;
import org.barsplines.cli.table.Table;
import org.barsplines.cli.table.TableReader;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.RunSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Runs one {@link Analysis}: reads the table, fits it and writes the results. */
public final class FitCommand implements Callable<Integer> {
    private static final String REPORT = "report.html";
    private static final String DRAWS = "draws.csv";

    private final Terminal terminal;
    private final Analysis analysis;
    private final String model;

    @Parameters(paramLabel = "DATA", description = "CSV, TSV, spaced text, gzip or xlsx; - for standard input.")
    String data = "-";

    private final RunOptions run = new RunOptions();
    private final ReadOptions reading = new ReadOptions();

    public FitCommand(Terminal terminal, Analysis analysis) {
        this.terminal = terminal;
        this.analysis = analysis;
        model = analysis.getClass().getAnnotation(Command.class).name();
    }

    /** The command, with the model's options first. */
    public CommandSpec spec() {
        return CommandSpec.forAnnotatedObject(this)
                .addMixin("model", CommandSpec.forAnnotatedObject(analysis))
                .addMixin("run", CommandSpec.forAnnotatedObject(run))
                .addMixin("reading", CommandSpec.forAnnotatedObject(reading));
    }

    @Override
    public Integer call() throws IOException {
        ProgressLine progress = new ProgressLine(terminal.err(), run.quiet);
        RunSettings settings = run.settings(progress);
        Table table = analysis.read(new TableReader(reading, terminal.in(), this::note), data, choice -> {});
        table.warnings().forEach(terminal::warn);
        try (ResultFolder folder = new ResultFolder(run.out, fileNames())) {
            Result result;
            try (progress) {
                result = analysis.fit(new Job(table, settings, run.level));
            } catch (InvalidInputException e) {
                throw table.locate(e);
            }
            write(folder, table, result);
        }
        return 0;
    }

    private List<String> fileNames() {
        List<String> names = new ArrayList<>(analysis.sheetNames());
        names.addAll(List.of(DRAWS, ModelFile.NAME, ResultFolder.SUMMARY));
        if (!run.noReport) {
            names.add(REPORT);
        }
        return names;
    }

    private void write(ResultFolder folder, Table table, Result result) throws IOException {
        Account account = new Account(model, run, table, result);
        for (Map.Entry<String, Sheet> sheet : result.sheets().entrySet()) {
            folder.write(sheet.getKey(), sheet.getValue());
        }
        folder.write(DRAWS, account.draws());
        folder.write(ModelFile.NAME, out -> ModelFile.write(out, model, account.settings(), result.saved()));
        if (!run.noReport) {
            folder.write(REPORT, account.page()::write);
        }
        folder.commit(account.summary());
        account.fitWarnings().forEach(terminal::warn);
        if (!run.quiet) {
            terminal.print(account.text());
        }
        note(String.format(
                Locale.ROOT,
                "Sampling took %.1f s. The results are in %s%s",
                result.record().samplingSeconds(),
                run.out,
                run.noReport ? "." : "; open " + run.out.resolve(REPORT) + "."));
    }

    private void note(String text) {
        if (!run.quiet) {
            terminal.note(text);
        }
    }
}
