package org.barsplines.spark;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.barsplines.analysis.Models;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job's own options. The model adds its settings, as it does to {@code bars}. */
@Command(
        name = "bars-spark",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Fit each group of a CSV or Parquet table. 'MODEL --help' lists a model's options.")
final class JobOptions {
    /** The formats. */
    enum Format {
        CSV,
        PARQUET
    }

    @Parameters(index = "0", paramLabel = "MODEL", description = "The name of any model, as for bars.")
    String model = "";

    @Parameters(index = "1", paramLabel = "DATA", description = "A file or folder that every worker can read.")
    String data = "";

    @Option(
            names = "--by",
            split = ",",
            required = true,
            paramLabel = "COL",
            description = "Columns that name the groups.")
    List<String> by = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Gets a folder for each table.")
    String out = "";

    @Option(
            names = "--format",
            description = "csv or parquet, for both DATA and the results (default: by DATA's name).")
    @Nullable
    Format format;

    @Option(names = "--keep-draws", description = "Write the table of draws too.")
    boolean keepDraws;

    @Option(names = "--keep-models", description = "Write each group's saved model, in the folder models.")
    boolean keepModels;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final CommandLine line =
            new CommandLine(this).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    private final List<OptionSpec> settings = new ArrayList<>();

    JobOptions(String... arguments) {
        modelIn(arguments).ifPresent(named -> SparkBars.Builder.declared(named).forEach(this::add));
        line.parseArgs(arguments);
    }

    /** The model decides what the options are, so it is looked for first: the first name that is no option's value. */
    private static Optional<Model> modelIn(String[] arguments) {
        for (int i = 0; i < arguments.length && !arguments[i].matches("-h|--help"); i++) {
            if (!arguments[i].startsWith("-")) {
                return Optional.of(Models.installed().get(arguments[i].toLowerCase(Locale.ROOT)));
            }
            i += arguments[i].matches(".*=.*|--keep-.*") ? 0 : 1;
        }
        return Optional.empty();
    }

    private void add(Setting<?> setting) {
        OptionSpec.Builder option = OptionSpec.builder("--" + setting.name())
                .description(setting.help().replace("%", "%%"));
        if (setting.type() == Setting.Type.FLAG) {
            option.type(boolean.class);
        } else if (setting.type() == Setting.Type.COLUMNS) {
            option.paramLabel(setting.label())
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .splitRegex(",");
        } else {
            option.paramLabel(setting.label()).type(String.class);
        }
        settings.add(option.build());
        line.getCommandSpec().addOption(settings.get(settings.size() - 1));
    }

    void printUsage(PrintWriter err) {
        line.usage(err);
    }

    boolean isParquet() {
        return format == null ? data.matches("(?i).*\\.parquet/?") : format == Format.PARQUET;
    }

    SparkBars bars() {
        SparkBars.Builder builder = SparkBars.model(model.toLowerCase(Locale.ROOT));
        settings.stream()
                .filter(line.getParseResult()::hasMatchedOption)
                .forEach(option -> builder.set(option.longestName().substring(2), option.getValue()));
        if (keepDraws) {
            builder.keepDraws();
        }
        if (keepModels) {
            builder.keepModels();
        }
        return builder.build();
    }
}
