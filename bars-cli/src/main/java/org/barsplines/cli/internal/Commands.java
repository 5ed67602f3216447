package org.barsplines.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.barsplines.analysis.Models;
import org.barsplines.analysis.SavedModel;
import org.barsplines.analysis.model.Model;
import org.barsplines.cli.internal.classic.ClassicCommand;
import picocli.AutoComplete;
import picocli.CommandLine;

/** The commands by name. Making one takes time, so it is made only when it is asked for. */
public final class Commands {
    private static final String COMPLETION = "completion";

    private final Terminal terminal;
    private final Models models;
    private final Map<String, Supplier<Object>> others = new LinkedHashMap<>();

    /** Opens a result folder or a saved model. */
    @FunctionalInterface
    public interface Opener {
        SavedModel open(Path path, Models models) throws IOException;
    }

    public Commands(Terminal terminal, Opener saved, CommandLine top) {
        this.terminal = terminal;
        models = PluginPath.models(terminal::warn);
        others.put("predict", () -> new PredictCommand(terminal, models, saved).spec());
        others.put("classic", () -> new ClassicCommand(terminal));
        others.put("settings", () -> new SettingsCommand(terminal, models).spec());
        others.put(
                COMPLETION,
                () -> Options.command(
                        () -> {
                            terminal.print(AutoComplete.bash("bars", top));
                            return 0;
                        },
                        "Print a script for bash or zsh that completes commands and options."));
    }

    /** The one command that a first argument names, or all of them where the argument needs that. */
    public Map<String, Object> neededFor(String first) {
        Optional<Object> named = others.containsKey(first)
                ? Optional.empty()
                : models.find(first).map(this::command);
        return named.or(() -> Optional.ofNullable(others.get(first))
                        .filter(command -> !first.equals(COMPLETION))
                        .map(Supplier::get))
                .map(command -> Map.of(first, command))
                .orElseGet(this::all);
    }

    private Map<String, Object> all() {
        Map<String, Object> commands = new LinkedHashMap<>();
        for (Model model : models.all()) {
            if (others.containsKey(model.name())) {
                terminal.warn("a plug-in is ignored, since there already is a command '" + model.name() + "'");
            } else {
                commands.put(model.name(), command(model));
            }
        }
        others.forEach((name, command) -> commands.put(name, command.get()));
        return commands;
    }

    private Object command(Model model) {
        return new FitCommand(terminal, model).spec();
    }
}
