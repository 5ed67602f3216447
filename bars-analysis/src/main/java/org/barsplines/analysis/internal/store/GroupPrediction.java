package org.barsplines.analysis.internal.store;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;

/** One use of a grouped saved model, whose fits come one at a time. */
final class GroupPrediction {
    private static final String GROUP_PREFIX = "group ";

    private final List<String> columns;
    private final List<String> roles;
    private final Table table;
    private final BiFunction<Predictor, Table, Sheet> answer;
    /** The rows of each group, by those of its labels that the new data give. */
    private final Map<List<String>, int[]> waiting = new LinkedHashMap<>();

    private final Set<List<String>> served = new HashSet<>();
    private final List<Sheet> sheets = new ArrayList<>();

    /** Reads the new data as any one of the fits needs them. */
    GroupPrediction(List<String> columns, Predictor any, Data data, BiFunction<Predictor, Table, Sheet> answer) {
        this.columns = columns;
        this.answer = answer;
        table = any.read(data.reserving(choice ->
                columns.forEach(name -> choice.addByName(GROUP_PREFIX + name, name, ColumnChoice.Kind.LABEL))));
        roles = columns.stream()
                .map(name -> GROUP_PREFIX + name)
                .filter(table::has)
                .toList();
        for (int[] rows : table.groups(roles)) {
            waiting.put(
                    roles.stream()
                            .map(role -> table.column(role).label(rows[0]))
                            .map(GroupPrediction::canonical)
                            .toList(),
                    rows);
        }
    }

    private static String canonical(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC);
    }

    List<String> warnings() {
        return table.warnings();
    }

    /** New data with a group column give each group its own rows; without it, every group gets them all. */
    void add(List<String> labels, Predictor predictor) {
        List<String> key = IntStream.range(0, columns.size())
                .filter(i -> table.has(GROUP_PREFIX + columns.get(i)))
                .mapToObj(labels::get)
                .map(GroupPrediction::canonical)
                .toList();
        int[] rows = waiting.get(key);
        if (rows != null) {
            sheets.add(answer.apply(predictor, table.select(rows).without(roles))
                    .prefixed(columns, labels)
                    .detached());
            served.add(key);
        }
    }

    /** The rows of all groups, in the order of the fits. */
    Sheet finish() {
        for (List<String> labels : waiting.keySet()) {
            if (!served.contains(labels)) {
                throw new InvalidInputException(
                        table.source() + ": the model has no fit for group " + String.join(", ", labels));
            }
        }
        if (sheets.isEmpty()) {
            throw new InvalidInputException(table.source() + ": there are no rows");
        }
        return Sheet.join(sheets);
    }
}
