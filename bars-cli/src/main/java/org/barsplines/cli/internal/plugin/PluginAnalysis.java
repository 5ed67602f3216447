package org.barsplines.cli.internal.plugin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.barsplines.cli.internal.curve.CurveOptions;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.fit.Result;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.spline.Design;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** A plug-in's command. */
public final class PluginAnalysis implements Analysis {
    @Option(names = "--x", paramLabel = "COL", description = "Column of x, by name or number.")
    @Nullable
    String x;

    @Option(names = "--y", paramLabel = "COL", description = "Column of y.")
    @Nullable
    String y;

    @Mixin
    CurveOptions curve = new CurveOptions();

    private final CurvePlugin plugin;
    private final Map<String, OptionSpec> columns = new LinkedHashMap<>();

    public PluginAnalysis(CurvePlugin plugin) {
        this.plugin = plugin;
        for (String name : plugin.columns()) {
            columns.put(
                    name,
                    OptionSpec.builder("--" + name)
                            .paramLabel("COL")
                            .type(String.class)
                            .description("Column of " + name + " (default: the one of that name).")
                            .build());
        }
    }

    @Override
    public CommandSpec spec() {
        CommandSpec spec = CommandSpec.forAnnotatedObject(this).name(plugin.name());
        spec.usageMessage().description(plugin.description().replace("%", "%%"));
        columns.values().forEach(spec::addOption);
        return spec;
    }

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        curve.prepare(reader);
        return reader.read(file, commonColumns.andThen(choice -> {
            columns.forEach((name, option) -> choice.addIfGiven(
                    name,
                    "--" + name,
                    Objects.requireNonNullElse(option.<String>getValue(), name),
                    ColumnChoice.Kind.NUMBER));
            choice.addXAndY(x, y, "y");
        }));
    }

    @Override
    public List<String> sheetNames() {
        return List.of("fitted.csv", "curve.csv");
    }

    @Override
    public boolean canCompare() {
        return true;
    }

    @Override
    public Result fit(Job job) {
        Table table = job.table();
        CurveSampler sampler =
                curve.configure(CurveSampler.builder(), job, table.size()).build();
        CurveModel<?> model = plugin.model(
                Design.of(table.values("x"), sampler.domain()),
                name -> table.values(name).clone());
        return new PluginResult(plugin, model.parameterNames(), sampler.fit(model), job, curve);
    }
}
