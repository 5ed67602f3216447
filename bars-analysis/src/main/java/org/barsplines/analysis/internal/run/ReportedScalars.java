package org.barsplines.analysis.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;

/**
 * Applies {@link Scalar}'s rule to what a model reports. Models name and place their estimates freely, so those of
 * their scalars are recognised by their figures.
 */
final class ReportedScalars {
    private final List<Entry> entries;

    private record Entry(String name, Estimate plain, Scalar reported) {}

    ReportedScalars(Map<String, Sample> scalars, double level) {
        entries = scalars.entrySet().stream()
                .map(scalar -> new Entry(
                        scalar.getKey(), scalar.getValue().estimate(level), Scalar.of(scalar.getValue(), level)))
                .toList();
    }

    Wording.Line line(Wording.Line line) {
        return entries.stream()
                .filter(entry -> entry.reported().usesMedian())
                .filter(entry -> line.equals(Wording.line(line.name(), entry.plain(), Unit.NUMBER)))
                .findFirst()
                .map(entry -> Wording.line(line.name(), entry.reported().estimate(), Unit.NUMBER))
                .orElse(line);
    }

    /** Columns of groups.csv. */
    Map<String, Object> headline(Map<String, Object> figures) {
        Map<String, Object> amended = new LinkedHashMap<>(figures);
        entries.forEach(entry -> amended.replace(
                entry.name(), entry.plain().mean(), entry.reported().estimate().mean()));
        return amended;
    }

    /** Fields of summary.json, at any depth. */
    Map<String, Object> summary(Map<?, ?> fields) {
        Map<String, Object> amended = new LinkedHashMap<>();
        fields.forEach((name, value) -> amended.put(String.valueOf(name), amend(value)));
        for (Entry entry : entries) {
            if (!amended.containsKey("median")
                    && amended.entrySet()
                            .containsAll(
                                    Json.estimate(entry.plain(), Unit.NUMBER).entrySet())) {
                amended.putAll(entry.reported().json(Unit.NUMBER));
            }
        }
        return amended;
    }

    private Object amend(Object value) {
        return value instanceof Map<?, ?> fields
                ? summary(fields)
                : value instanceof List<?> list ? list.stream().map(this::amend).toList() : value;
    }
}
