package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.barsplines.analysis.internal.store.Version;
import org.barsplines.analysis.model.Setting;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;

/** How a run was set up, as a table and as the command that repeats it. */
final class SettingsListing {
    private SettingsListing() {}

    /** Adds the model's settings that the user gave, where they are not there already. */
    static Map<String, Object> withGiven(Plan plan, Map<String, Object> stated) {
        Map<String, Object> settings = new LinkedHashMap<>(stated);
        for (Setting<?> setting : plan.model().settings()) {
            if (plan.settings().isGiven(setting) && !settings.containsKey(setting.name())) {
                settings.putIfAbsent(
                        Pattern.compile("-(.)")
                                .matcher(setting.name())
                                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT)),
                        plan.settings().get(setting));
            }
        }
        return settings;
    }

    static Page addTo(Page page, Plan plan, Table table, Map<String, Object> settings) {
        List<List<String>> rows = new ArrayList<>();
        settings.forEach((name, value) -> rows.add(List.of(name, text(value))));
        rows.removeIf(row -> row.get(1).isEmpty());
        rows.add(List.of("version", "bars " + Version.current()));
        return page.table(new Listing("Settings", List.of(), rows))
                .paragraph("This command repeats the run:")
                .command(command(plan, table));
    }

    private static String text(Object value) {
        return value instanceof List<?> items
                ? items.stream().map(SettingsListing::text).collect(Collectors.joining(", "))
                : value instanceof Enum<?> constant ? Json.name(constant) : value.toString();
    }

    private static String command(Plan plan, Table table) {
        List<String> words = new ArrayList<>(List.of("bars", plan.model().name(), table.source()));
        Map<String, List<String>> given = plan.settings().given();
        for (Setting<?> setting : plan.settings().declared()) {
            List<String> items = given.get(setting.name());
            if (items != null && setting.type() != Setting.Type.FLAG) {
                words.addAll(List.of("--" + setting.name(), String.join(",", items)));
            } else if (items != null && Boolean.TRUE.equals(plan.settings().get(setting))) {
                words.add("--" + setting.name());
            }
        }
        return words.stream().map(SettingsListing::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
