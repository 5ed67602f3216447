package org.barsplines.analysis.internal.events;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.setting.ReadingSettings;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Table;

/**
 * What the fits of a file would be given, without making them.
 *
 * @param fits for each group "labels events/trials", joined by commas
 * @param warnings those of the file, and of all fits as "labels - warning"
 * @param table all that was read
 */
record Counted(String fits, String warnings, Table table) {
    static final Path FILES = Path.of("src/test/resources/recordings");

    /** The options are NAME=VALUE, separated by spaces. Files are looked for in {@link #FILES}. */
    static Counted of(Object file, String options) {
        Settings settings =
                Settings.of(Analysis.named("events").settings()).withFiles(name -> Data.of(FILES.resolve(name)));
        for (String option : options.isEmpty() ? new String[0] : options.split(" ")) {
            settings = settings.with(option.split("=")[0], option.split("=")[1]);
        }
        List<String> by = settings.given().getOrDefault("by", List.of());
        List<String> roles = by.stream().map(name -> "group " + name).toList();
        EventsInput input = new EventsInput(settings, new CurveOptions(settings));
        Table table = input.read(ReadingSettings.apply(settings, settings.file(file.toString()))
                .reserving(choice ->
                        by.forEach(name -> choice.addIfGiven("group " + name, "--by", name, ColumnChoice.Kind.LABEL))));
        List<String> warnings = new ArrayList<>(table.warnings());
        String fits = table.groups(roles).stream()
                .map(table::select)
                .map(rows -> {
                    String name = roles.stream()
                            .map(role -> rows.column(role).label(0) + " ")
                            .collect(Collectors.joining());
                    return name
                            + Arrays.stream(rows.values("x"))
                                    .filter(Double::isFinite)
                                    .count() + "/"
                            + input.trialCount(rows, warning -> warnings.add(name + "- " + warning));
                })
                .collect(Collectors.joining(", "));
        return new Counted(fits, String.join("\n", warnings), table);
    }

    static void refused(Object file, String options, String... parts) {
        assertThatThrownBy(() -> of(file, options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(parts);
    }
}
