package org.barsplines.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.data.Data;
import org.barsplines.data.FileText;

/**
 * An analysis in a form that can be sent to an executor.
 *
 * @param model the model's name
 * @param settings the values by name, as texts
 * @param files the contents of the files that the settings name
 * @param adjustment a caller's changes to the builder of a curve model
 */
record Recipe(
        String model, Map<String, List<String>> settings, Map<String, byte[]> files, SparkBars.Settings adjustment)
        implements Serializable {
    /** On one thread, since Spark has given the other cores to other groups. Warnings reach the table of groups. */
    Analysis analysis() {
        Analysis analysis = Analysis.named(model)
                .set("threads", 1)
                .set("no-report", true)
                .onWarning(warning -> {})
                .files(name -> Data.of(name, new ByteArrayInputStream(Objects.requireNonNull(files.get(name), name))))
                .adjust(builder -> {
                    if (builder instanceof CurveBuilder<?> curve) {
                        adjustment.apply(curve);
                    }
                });
        for (Map.Entry<String, List<String>> setting : settings.entrySet()) {
            analysis = analysis.set(setting.getKey(), setting.getValue());
        }
        return analysis;
    }

    /** The probability of intervals, as given or by default. */
    double level() {
        Setting<?> level = analysis().settings().stream()
                .filter(setting -> setting.name().equals("level"))
                .findFirst()
                .orElseThrow();
        Settings alone = Settings.of(List.of(level));
        List<String> given = settings.get(level.name());
        return (Double) (given == null ? alone : alone.with(level.name(), given)).get(level);
    }

    boolean has(String name) {
        return !settings.getOrDefault(name, List.of()).isEmpty();
    }

    Recipe with(String name, List<String> value) {
        Map<String, List<String>> more = new LinkedHashMap<>(settings);
        more.put(name, value);
        return new Recipe(model, more, files, adjustment);
    }

    /** Checks the settings, and takes along the files that they name, which only the driver need see. */
    Recipe checked() {
        Map<String, byte[]> read = new HashMap<>();
        analysis()
                .files(name -> Data.of(name, new ByteArrayInputStream(read.computeIfAbsent(name, Recipe::bytes))))
                .check();
        return new Recipe(model, settings, read, adjustment);
    }

    private static byte[] bytes(String file) {
        try {
            return Files.readAllBytes(Path.of(file));
        } catch (IOException e) {
            throw new InvalidInputException(file + ": " + FileText.describe(e));
        }
    }
}
