package org.barsplines.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.barsplines.analysis.model.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declared settings as a command's options. Their values stay text, for the analysis to read. */
final class Options {
    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    Options(List<Setting<?>> settings) {
        settings.forEach(setting -> options.put(setting.name(), option(setting)));
    }

    private static OptionSpec option(Setting<?> setting) {
        OptionSpec.Builder option = OptionSpec.builder("--" + setting.name()).description(escaped(setting.help()));
        return switch (setting.type()) {
            case FLAG -> option.type(boolean.class).initialValue(false).build();
            case COLUMNS ->
                option.paramLabel(setting.label())
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .splitRegex(",")
                        .build();
            default -> option.paramLabel(setting.label()).type(String.class).build();
        };
    }

    static PositionalParamSpec argument(int index, String label, String help) {
        return PositionalParamSpec.builder()
                .index(String.valueOf(index))
                .required(true)
                .paramLabel(label)
                .type(String.class)
                .description(help)
                .build();
    }

    /** Starts a command that has no options yet. */
    static CommandSpec command(Callable<Integer> action, String description) {
        CommandSpec spec = CommandSpec.wrapWithoutInspection(action);
        spec.usageMessage().description(escaped(description));
        return spec;
    }

    /** Help is a format string to picocli. */
    private static String escaped(String help) {
        return help.replace("%", "%%");
    }

    CommandSpec addTo(CommandSpec command) {
        options.values().forEach(command::addOption);
        return command;
    }

    /**
     * Something that takes settings one by one, and is immutable.
     *
     * @param <T> that thing
     */
    @FunctionalInterface
    interface Setter<T> {
        T set(T target, String name, Object value);
    }

    /** Passes on the options that were given. */
    <T> T applyTo(T target, Setter<T> setter) {
        T result = target;
        for (Map.Entry<String, OptionSpec> entry : options.entrySet()) {
            OptionSpec option = entry.getValue();
            if (option.command().commandLine().getParseResult().hasMatchedOption(option)) {
                result = setter.set(result, entry.getKey(), option.getValue());
            }
        }
        return result;
    }

    boolean isOn(String flag) {
        return Objects.requireNonNull(options.get(flag)).getValue();
    }
}
