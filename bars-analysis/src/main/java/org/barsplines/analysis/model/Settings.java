package org.barsplines.analysis.model;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.setting.Spelling;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Data;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.jspecify.annotations.Nullable;

/** The values given to some declared settings. Immutable. */
public final class Settings {
    private final Map<String, Setting<?>> declared;
    private final Map<String, List<String>> given;
    private final Function<String, Data> files;

    private Settings(Map<String, Setting<?>> declared, Map<String, List<String>> given, Function<String, Data> files) {
        this.declared = declared;
        this.given = given;
        this.files = files;
    }

    /** These settings, all at their defaults. */
    public static Settings of(List<Setting<?>> declarations) {
        Map<String, Setting<?>> declared = new LinkedHashMap<>();
        for (Setting<?> setting : declarations) {
            if (declared.put(setting.name(), setting) != null) {
                throw new InvalidInputException("the setting " + setting.name() + " is declared twice");
            }
        }
        return new Settings(declared, Map.of(), name -> Data.of(Path.of(name)));
    }

    /** The declarations, in their order. */
    public List<Setting<?>> declared() {
        return List.copyOf(declared.values());
    }

    /**
     * Gives a setting a value: text as on the command line, a number, a boolean, an enum constant, a path, or a
     * collection or array of them where the command takes a list with commas.
     *
     * @throws InvalidInputException if there is no such setting, or the value is not of its type
     */
    public Settings with(String name, Object value) {
        Setting<?> setting = declared.get(name);
        if (setting == null) {
            throw new InvalidInputException("there is no setting '" + name + "'"
                    + Spelling.nearest(name, declared.keySet())
                            .map(near -> "; did you mean " + near + "?")
                            .orElse(""));
        }
        List<String> items = items(setting, value);
        setting.parse(items);
        Map<String, List<String>> more = new LinkedHashMap<>(given);
        more.put(name, items);
        return new Settings(declared, more, files);
    }

    private static List<String> items(Setting<?> setting, Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(Settings::text).toList();
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> text(Array.get(value, i)))
                    .toList();
        }
        return setting.items(text(value));
    }

    private static String text(Object value) {
        if (value instanceof Double number) {
            return number == Double.POSITIVE_INFINITY ? "inf" : Unit.NUMBER.format(number);
        }
        return value instanceof Enum<?> constant ? Json.name(constant) : value.toString();
    }

    /** Sets how the files that settings name are opened; by default as paths. */
    public Settings withFiles(Function<String, Data> opener) {
        return new Settings(declared, given, opener);
    }

    /** The values that were given, as texts that {@link #with} takes again, in this process or another. */
    public Map<String, List<String>> given() {
        return new LinkedHashMap<>(given);
    }

    /** Whether a value was given, even one that equals the default. */
    public boolean isGiven(Setting<?> setting) {
        return given.containsKey(setting.name());
    }

    /** The given value, or else the default, if there is one. */
    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.ofNullable(given.get(setting.name()))
                .or(() -> setting.defaultText().map(setting::items))
                .map(setting::parse);
    }

    /**
     * The given value, or else the default.
     *
     * @throws InvalidInputException if there is neither
     */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new InvalidInputException("--" + setting.name() + " is needed"));
    }

    /** As {@link #find}, with null for no value. */
    public <T> @Nullable T orNull(Setting<T> setting) {
        return find(setting).orElse(null);
    }

    /** A file that a setting names. Opened this way, it also reaches the workers of a cluster. */
    public Data file(String name) {
        return files.apply(name);
    }
}
