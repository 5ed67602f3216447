package org.barsplines.cli.internal.fit;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.barsplines.cli.internal.output.ResultFolder;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.table.ReadOptions;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.RunSettings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Runs one {@link Analysis}: reads the table, fits it and writes the results. */
public final class FitCommand implements Callable<Integer> {
    private static final String REPORT = "report.html";

    private final Terminal terminal;
    private final Analysis analysis;
    private final CommandSpec own;
    private final String model;

    @Parameters(paramLabel = "DATA", description = "CSV, TSV, spaced text, gzip or xlsx; - for standard input.")
    String data = "-";

    private final RunOptions run = new RunOptions();
    private final Grouping grouping = new Grouping();
    private final ReadOptions reading = new ReadOptions();

    public FitCommand(Terminal terminal, Analysis analysis) {
        this.terminal = terminal;
        this.analysis = analysis;
        own = analysis.spec();
        model = own.name();
    }

    /** The command, with the model's options first. */
    public CommandSpec spec() {
        return CommandSpec.forAnnotatedObject(this)
                .addMixin("model", own)
                .addMixin("grouping", CommandSpec.forAnnotatedObject(grouping))
                .addMixin("run", CommandSpec.forAnnotatedObject(run))
                .addMixin("reading", CommandSpec.forAnnotatedObject(reading));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ProgressLine progress = new ProgressLine(terminal.err(), run.quiet);
        RunSettings settings = run.settings(run.threads, progress);
        if (grouping.compare != null && !analysis.canCompare()) {
            throw new InvalidInputException("--compare needs a model with one curve; use --by with " + model);
        }
        Table table = analysis.read(new TableReader(reading, terminal.in(), this::note), data, grouping::choose);
        table.warnings().forEach(terminal::warn);
        try (ResultFolder folder = new ResultFolder(run.out, fileNames());
                progress) {
            return grouping.isUsed()
                    ? fitGroups(table, folder, progress)
                    : fitOne(new Job(table, settings, run.level, false), folder, progress);
        }
    }

    private List<String> fileNames() {
        return Stream.concat(
                        analysis.sheetNames().stream(),
                        Stream.of(
                                Account.DRAWS,
                                ModelFile.NAME,
                                ResultFolder.SUMMARY,
                                run.noReport ? "" : REPORT,
                                grouping.isUsed() ? GroupedRun.GROUPS : "",
                                grouping.compare == null ? "" : GroupedRun.DIFFERENCE))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private int fitOne(Job job, ResultFolder folder, ProgressLine progress) throws IOException {
        Result result;
        try {
            result = analysis.fit(job);
        } catch (InvalidInputException e) {
            throw job.table().locate(e);
        }
        progress.close();
        Account account = new Account(model, run, job.table(), result);
        for (Map.Entry<String, Sheet> sheet : account.sheets().entrySet()) {
            folder.write(sheet.getKey(), sheet.getValue());
        }
        folder.write(ModelFile.NAME, out -> ModelFile.write(out, model, account.settings(), result.saved()));
        if (!run.noReport) {
            folder.write(REPORT, account.page()::write);
        }
        folder.commit(account.summary());
        finish(account.fitWarnings(), account.text(), result.record().samplingSeconds());
        return 0;
    }

    private int fitGroups(Table table, ResultFolder folder, ProgressLine progress)
            throws IOException, InterruptedException {
        if (table.size() == 0 || !grouping.roles().stream().allMatch(table::has)) {
            throw table.locate(
                    new InvalidInputException("--by and --compare need a table with rows and named columns"));
        }
        List<int[]> groups = table.groups(grouping.byRoles());
        int workers = Math.min(run.threads, groups.size());
        // Every group has the run's seed, so its results are those that it would get in a file of its own.
        RunSettings settings = run.settings(run.threads / workers, groups.size() == 1 ? progress : (done, total) -> {});
        List<String> columns =
                grouping.roles().stream().map(role -> table.column(role).name()).toList();
        long started = System.nanoTime();
        Overview overview = new GroupedRun(
                        new Batch.Plan(model, analysis, run, grouping, columns, settings), table, folder)
                .run(groups, workers, progress);
        double seconds = (System.nanoTime() - started) / 1e9;
        progress.close();
        if (!run.noReport) {
            folder.write(REPORT, overview.page()::write);
        }
        folder.commit(overview.summary(seconds));
        overview.failures().forEach(terminal::error);
        finish(overview.warnings(), overview.text(), seconds);
        return overview.failures().isEmpty() ? 0 : 1;
    }

    private void finish(List<String> warnings, String text, double seconds) throws IOException {
        warnings.forEach(terminal::warn);
        if (!run.quiet) {
            terminal.print(text);
        }
        note(String.format(
                Locale.ROOT,
                "Sampling took %.1f s. The results are in %s%s",
                seconds,
                run.out,
                run.noReport ? "." : "; open " + run.out.resolve(REPORT) + "."));
    }

    private void note(String text) {
        if (!run.quiet) {
            terminal.note(text);
        }
    }
}
