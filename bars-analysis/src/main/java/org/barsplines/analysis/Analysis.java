package org.barsplines.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.run.Conclusion;
import org.barsplines.analysis.internal.run.Grouping;
import org.barsplines.analysis.internal.run.Plan;
import org.barsplines.analysis.internal.run.RunOptions;
import org.barsplines.analysis.internal.setting.ReadingSettings;
import org.barsplines.analysis.internal.store.HeldFiles;
import org.barsplines.analysis.internal.store.ResultFolder;
import org.barsplines.analysis.internal.store.Version;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.slf4j.LoggerFactory;

/**
 * A model with settings, which does to a table all that the command does. Immutable, so one may serve many tables and
 * threads.
 *
 * <pre>{@code
 * Result result = Analysis.named("normal").set("x", "times").set("seed", 2).fit(Data.of(path));
 * result.writeTo(folder);
 * Sheet predicted = SavedModel.load(folder).predict(Data.of(newRows));
 * }</pre>
 *
 * Bad settings and bad data throw {@link InvalidInputException}.
 */
public final class Analysis {
    private final Model model;
    private final Settings settings;
    private final Monitor monitor;
    private final Consumer<String> warnings;
    private final Consumer<RunBuilder<?>> adjustment;

    private Analysis(
            Model model,
            Settings settings,
            Monitor monitor,
            Consumer<String> warnings,
            Consumer<RunBuilder<?>> adjustment) {
        this.model = model;
        this.settings = settings;
        this.monitor = monitor;
        this.warnings = warnings;
        this.adjustment = adjustment;
    }

    /** The {@linkplain Models#installed installed} model that has this name as a command. */
    public static Analysis named(String name) {
        return of(Models.installed().get(name));
    }

    /** Any model, installed or not. */
    public static Analysis of(Model model) {
        List<Setting<?>> all = Stream.of(model.settings(), Grouping.ALL, RunOptions.ALL, ReadingSettings.ALL)
                .<Setting<?>>flatMap(List::stream)
                .toList();
        return new Analysis(model, Settings.of(all), (done, total) -> {}, Analysis::log, builder -> {});
    }

    /** The release of this library. */
    public static String version() {
        return Version.current();
    }

    static void log(String warning) {
        LoggerFactory.getLogger(Analysis.class).warn(warning);
    }

    public Model model() {
        return model;
    }

    /** Every setting that {@link #set} takes: the model's own, and then those of groups, runs and reading. */
    public List<Setting<?>> settings() {
        return settings.declared();
    }

    /**
     * Gives a value to a setting, named as the command's option is but without its dashes; see {@link Settings#with}.
     */
    public Analysis set(String name, Object value) {
        return new Analysis(model, settings.with(name, value), monitor, warnings, adjustment);
    }

    /** Sets how the files that settings name are opened; by default as paths. */
    public Analysis files(Function<String, Data> opener) {
        return new Analysis(model, settings.withFiles(opener), monitor, warnings, adjustment);
    }

    /** Hears of progress, in iterations or else in groups, and may cancel. */
    public Analysis monitor(Monitor watcher) {
        return new Analysis(model, settings, watcher, warnings, adjustment);
    }

    /** Hears each warning as soon as it is known. By default they are logged; a {@link Summary} has them too. */
    public Analysis onWarning(Consumer<String> listener) {
        return new Analysis(model, settings, monitor, listener, adjustment);
    }

    /**
     * Changes the model's own builder after the settings have been applied, for what no setting can say, such as a
     * proposal of one's own. The results do not record such changes.
     */
    public Analysis adjust(Consumer<RunBuilder<?>> change) {
        return new Analysis(model, settings, monitor, warnings, change);
    }

    /** Checks the settings, and reads the files that they name, without any data. */
    public void check() {
        plan();
    }

    /** Checks the settings against a table's columns, and returns those that a fit would use, counted from 0. */
    public List<Integer> columnsUsed(String tableName, Header header) {
        List<ColumnChoice> seen = new ArrayList<>();
        Sheet noRows = new Sheet(List.of(), 0, row -> List.of());
        plan().read(Data.partOf(tableName, header, noRows, row -> row).reserving(seen::add));
        return seen.stream()
                .flatMap(choice -> choice.chosen().stream())
                .distinct()
                .toList();
    }

    /** Fits the data, and keeps all results in memory. A group that fails is listed in the summary, unless all do. */
    public Result fit(Data data) {
        Set<Path> inputs = new HashSet<>();
        Plan plan = plan(data, inputs);
        Table table = read(plan, data);
        HeldFiles files = new HeldFiles();
        try {
            return new Result(model, files, announce(plan.run(table, files, monitor), table), inputs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Fits the data into a folder, as the command does. Each group is written when it is done, so memory does not grow
     * with their number. Earlier results stay whole until the new ones are, and no other file is touched.
     */
    public Summary fitInto(Data data, Path folder) throws IOException {
        Set<Path> inputs = new HashSet<>();
        Plan plan = plan(data, inputs);
        Table table = read(plan, data);
        try (ResultFolder out = new ResultFolder(folder, plan.fileNames(), inputs)) {
            Conclusion conclusion = plan.run(table, out, monitor);
            out.commit(conclusion.summary());
            return announce(conclusion, table);
        }
    }

    private Plan plan() {
        return Plan.of(model, settings, adjustment);
    }

    /** A plan that collects the files that it reads, with that of the data. */
    private Plan plan(Data data, Set<Path> inputs) {
        data.file().ifPresent(inputs::add);
        Settings watched = settings.withFiles(name -> {
            Data named = settings.file(name);
            named.file().ifPresent(inputs::add);
            return named;
        });
        return Plan.of(model, watched, adjustment);
    }

    private Table read(Plan plan, Data data) {
        Table table = plan.read(data);
        table.warnings().forEach(warnings);
        return table;
    }

    private Summary announce(Conclusion conclusion, Table table) {
        conclusion.warnings().forEach(warnings);
        return new Summary(conclusion, table.warnings());
    }
}
