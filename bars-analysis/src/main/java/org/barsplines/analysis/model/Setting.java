package org.barsplines.analysis.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Json;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting, from which every front end takes its name, type, default and help. On the command
 * line {@code max-order} is {@code --max-order}, in R {@code max_order}, and in summary.json {@code maxOrder}.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    /** What a value is, for front ends that have types of their own. */
    public enum Type {
        /** On or off; off unless it is given. */
        FLAG,
        /** A whole number. */
        WHOLE,
        /** Any number. */
        NUMBER,
        /** Text, which the model reads. */
        TEXT,
        /** One of {@link Setting#choices}. */
        CHOICE,
        /** A column, by its name or its number from 1. */
        COLUMN,
        /** A list of columns. */
        COLUMNS
    }

    private final String name;
    private final Type type;
    private final String label;
    private final String help;
    private final List<String> choices;
    private final @Nullable String usual;
    private final Function<List<String>, T> parser;

    private Setting(
            String name,
            Type type,
            String label,
            String help,
            List<String> choices,
            @Nullable String usual,
            Function<List<String>, T> parser) {
        this.name = name;
        this.type = type;
        this.label = label;
        this.help = help;
        this.choices = choices;
        this.usual = usual;
        this.parser = parser;
    }

    /** A setting with one value. The parser throws an IllegalArgumentException on text that breaks the rule. */
    private static <T> Setting<T> single(
            String name,
            Type type,
            String label,
            String help,
            List<String> choices,
            String rule,
            Function<String, T> parser) {
        return new Setting<>(name, type, label, help, choices, null, parts -> {
            String text = String.join(",", parts);
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new InvalidInputException("--" + name + " must be " + rule + ", but is '" + text + "'");
            }
        });
    }

    /** A switch, which is off by default. */
    public static Setting<Boolean> flag(String name, String help) {
        return single(
                        name,
                        Type.FLAG,
                        "",
                        help,
                        List.of(),
                        "true or false",
                        text -> indexOf(text, List.of("false", "true")) == 1)
                .withDefault("false");
    }

    /** A whole number that fits an int. The label stands for the value in the help, as N does. */
    public static Setting<Integer> whole(String name, String label, String help) {
        return single(
                name, Type.WHOLE, label, help, List.of(), "a whole number within ±2,147,483,647", Integer::valueOf);
    }

    /** A whole number that fits a long. */
    public static Setting<Long> largeWhole(String name, String label, String help) {
        return single(name, Type.WHOLE, label, help, List.of(), "a whole number of up to 18 figures", Long::valueOf);
    }

    /** A number. */
    public static Setting<Double> number(String name, String label, String help) {
        return single(name, Type.NUMBER, label, help, List.of(), "a number", Double::valueOf);
    }

    /** Text of any form. {@link Settings#file} opens a file that it names. */
    public static Setting<String> text(String name, String label, String help) {
        return single(name, Type.TEXT, label, help, List.of(), "text", text -> text);
    }

    /** A constant of an enum, spelled in any case and with dashes for underscores. */
    public static <E extends Enum<E>> Setting<E> choice(String name, String label, Class<E> type, String help) {
        E[] constants = type.getEnumConstants();
        List<String> choices = Arrays.stream(constants).map(Json::name).toList();
        return single(
                name,
                Type.CHOICE,
                label,
                help,
                choices,
                "one of " + String.join(", ", choices),
                text -> constants[indexOf(text, choices)]);
    }

    /** A column of the data. */
    public static Setting<String> column(String name, String help) {
        return single(name, Type.COLUMN, "COL", help, List.of(), "a column", text -> text);
    }

    /** Any number of columns; none by default. */
    public static Setting<List<String>> columns(String name, String help) {
        return new Setting<>(name, Type.COLUMNS, "COL", help, List.of(), "", List::copyOf);
    }

    private static int indexOf(String text, List<String> choices) {
        int index = choices.indexOf(text.toLowerCase(Locale.ROOT).replace('_', '-'));
        if (index < 0) {
            throw new IllegalArgumentException(text);
        }
        return index;
    }

    /** The same with a default, spelled as a user would give it. */
    public Setting<T> withDefault(String text) {
        return new Setting<>(name, type, label, help, choices, text, parser);
    }

    /** In lower case, with dashes between words. */
    public String name() {
        return name;
    }

    public Type type() {
        return type;
    }

    /** What stands for the value in the help; empty for a flag. */
    public String label() {
        return label;
    }

    /** A sentence or two, ending with the default if there is one to show. */
    public String help() {
        return usual == null || type == Type.FLAG || type == Type.COLUMNS ? help : help + " Default: " + usual + ".";
    }

    /** The values of a choice; empty for other types. */
    public List<String> choices() {
        return choices;
    }

    /** The default as text; empty if the setting is optional, or if the model works it out. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(usual);
    }

    /** The items of a value that is given as one text. */
    List<String> items(String text) {
        if (type != Type.COLUMNS) {
            return List.of(text);
        }
        return text.isEmpty() ? List.of() : List.of(text.split(",", 0));
    }

    T parse(List<String> items) {
        return parser.apply(items);
    }
}
