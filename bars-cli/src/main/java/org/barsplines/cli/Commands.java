package org.barsplines.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.barsplines.cli.internal.classic.ClassicCommand;
import org.barsplines.cli.internal.curve.EventsAnalysis;
import org.barsplines.cli.internal.curve.EventsPredictor;
import org.barsplines.cli.internal.curve.NormalAnalysis;
import org.barsplines.cli.internal.curve.NormalPredictor;
import org.barsplines.cli.internal.curve.PoissonAnalysis;
import org.barsplines.cli.internal.curve.PoissonPredictor;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.FitCommand;
import org.barsplines.cli.internal.fit.Terminal;
import org.barsplines.cli.internal.msim.MsimAnalysis;
import org.barsplines.cli.internal.msim.MsimPredictor;
import org.barsplines.cli.internal.output.Node;
import org.barsplines.cli.internal.plugin.PluginAnalysis;
import org.barsplines.cli.internal.plugin.PluginPredictor;
import org.barsplines.cli.internal.plugin.Plugins;
import org.barsplines.cli.internal.predict.PredictCommand;
import org.barsplines.cli.internal.predict.Predictor;
import org.barsplines.cli.internal.tbass.TbassAnalysis;
import org.barsplines.cli.internal.tbass.TbassPredictor;
import org.barsplines.core.curve.CurvePlugin;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands by name. Reading options by reflection is slow, so a command is made only when it is asked for. */
final class Commands {
    private static final Map<String, Function<Node, Predictor>> PREDICTORS = Map.of(
            "poisson",
            PoissonPredictor::new,
            "events",
            EventsPredictor::new,
            "normal",
            NormalPredictor::new,
            "tbass",
            TbassPredictor::new,
            "msim",
            MsimPredictor::new);

    private final Terminal terminal;
    private final Map<String, Supplier<Object>> builtIn = new LinkedHashMap<>();
    private @Nullable Map<String, CurvePlugin> plugins;

    Commands(Terminal terminal, CommandLine top) {
        this.terminal = terminal;
        builtIn.put("poisson", () -> fit(new PoissonAnalysis()));
        builtIn.put("events", () -> fit(new EventsAnalysis()));
        builtIn.put("normal", () -> fit(new NormalAnalysis()));
        builtIn.put("tbass", () -> fit(new TbassAnalysis()));
        builtIn.put("msim", () -> fit(new MsimAnalysis()));
        builtIn.put("predict", () -> new PredictCommand(terminal, this::predictor));
        builtIn.put("classic", () -> new ClassicCommand(terminal));
        builtIn.put("completion", () -> completion(top));
    }

    /** The one command that a first argument names, or all of them where the argument needs that. */
    Map<String, Object> neededFor(String first) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>(builtIn);
        boolean listing = first.equals("completion");
        if (listing || !all.containsKey(first)) {
            plugins().forEach((name, plugin) -> all.put(name, () -> fit(new PluginAnalysis(plugin))));
        }
        Map<String, Object> commands = new LinkedHashMap<>();
        all.forEach((name, command) -> {
            if (listing || !all.containsKey(first) || name.equals(first)) {
                commands.put(name, command.get());
            }
        });
        return commands;
    }

    private Map<String, CurvePlugin> plugins() {
        if (plugins == null) {
            plugins = Plugins.load(builtIn.keySet(), terminal::warn);
        }
        return plugins;
    }

    private CommandSpec fit(Analysis analysis) {
        return new FitCommand(terminal, analysis).spec();
    }

    private Optional<Function<Node, Predictor>> predictor(String model) {
        return Optional.ofNullable(PREDICTORS.get(model))
                .or(() -> Optional.ofNullable(plugins().get(model))
                        .map(plugin -> fit -> new PluginPredictor(plugin, fit)));
    }

    private CommandSpec completion(CommandLine top) {
        Callable<Integer> print = () -> {
            terminal.print(AutoComplete.bash("bars", top));
            return 0;
        };
        CommandSpec spec = CommandSpec.wrapWithoutInspection(print);
        spec.usageMessage().description("Print a script for bash or zsh that completes commands and options.");
        return spec;
    }
}
