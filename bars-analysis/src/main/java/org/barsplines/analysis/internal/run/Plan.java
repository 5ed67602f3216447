package org.barsplines.analysis.internal.run;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.setting.ReadingSettings;
import org.barsplines.analysis.internal.store.Destination;
import org.barsplines.analysis.internal.store.ModelFile;
import org.barsplines.analysis.internal.store.ResultFolder;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;

/** A model with checked settings: all that the fits of one run share. */
public record Plan(
        Model model, Settings settings, Fitter fitter, Grouping grouping, Consumer<RunBuilder<?>> adjustment) {
    /** Fails on impossible settings before any data are read. */
    public static Plan of(Model model, Settings settings, Consumer<RunBuilder<?>> adjustment) {
        RunOptions.chains(settings, RunOptions.threads(settings), (done, total) -> {});
        Grouping grouping = Grouping.of(settings);
        Fitter fitter = model.configure(settings);
        if (grouping.compare() != null && !fitter.canCompare()) {
            throw new InvalidInputException("--compare needs a model with one curve; use --by with " + model.name());
        }
        return new Plan(model, settings, fitter, grouping, adjustment);
    }

    public Table read(Data data) {
        return fitter.read(ReadingSettings.apply(settings, data).reserving(grouping::choose));
    }

    /** The files that a run will write. */
    public List<String> fileNames() {
        return Stream.concat(
                        fitter.sheetNames().stream(),
                        Stream.of(
                                Account.DRAWS,
                                ModelFile.NAME,
                                ResultFolder.SUMMARY,
                                hasReport() ? Account.REPORT : "",
                                grouping.isUsed() ? GroupedRun.GROUPS : "",
                                grouping.compare() == null ? "" : GroupedRun.DIFFERENCE,
                                grouping.compare() == null ? "" : GroupedRun.COMPARISONS,
                                grouping.compare() == null ? "" : Omnibus.SHEET))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Fits the table, and writes everything but the summary. */
    public Conclusion run(Table table, Destination out, Monitor monitor) throws IOException {
        if (grouping.isUsed()) {
            return new GroupedRun(this, table, out).run(monitor);
        }
        Account account;
        try {
            account = fit(table, RunOptions.threads(settings), monitor);
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
        for (Map.Entry<String, Sheet> sheet : account.sheets().entrySet()) {
            out.add(sheet.getKey(), sheet.getValue());
        }
        out.add(
                ModelFile.NAME,
                file -> ModelFile.write(
                        file,
                        model.name(),
                        account.settings(),
                        table.form(),
                        account.outcome().saved()));
        if (hasReport()) {
            out.add(Account.REPORT, file -> account.page().write(file));
        }
        return new Conclusion(account.summary(), account.text(), account.fitWarnings(), List.of());
    }

    /** Every group has the run's seed, so its results are those that it would get in a file of its own. */
    Account fit(Table table, int threads, Monitor monitor) {
        RunSettings chains = RunOptions.chains(settings, threads, monitor);
        return new Account(
                this, table, fitter.fit(new GroupJob(table, level(), grouping.isUsed(), chains, adjustment)));
    }

    double level() {
        return settings.get(RunOptions.LEVEL);
    }

    boolean hasReport() {
        return !settings.get(RunOptions.NO_REPORT);
    }

    /** The names of the group columns. */
    List<String> groupColumns(Table table) {
        return grouping.roles().stream().map(role -> table.column(role).name()).toList();
    }
}
