package org.barsplines.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.barsplines.data.internal.cell.Numbers;

/**
 * The values of a used column. The array is shared, and must not be changed.
 *
 * @param name its name in the file
 * @param unit what the values stand for
 * @param values numbers, days since 1970, or indices of labels
 * @param labels the distinct labels in order of first appearance; empty for numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Ten million values are not copied for safety.
public record Column(String name, Unit unit, double[] values, List<String> labels) {
    /** A cell for a result file. */
    public Object cell(int row) {
        return Double.isNaN(values[row]) ? (Object) Double.NaN : labels.isEmpty() ? unit.cell(values[row]) : label(row);
    }

    /** A cell as a file would spell it; empty if it is missing. */
    public String text(int row) {
        return Double.isNaN(values[row]) ? "" : labels.isEmpty() ? unit.format(values[row]) : label(row);
    }

    public String label(int row) {
        return labels.get((int) values[row]);
    }

    Column select(int[] rows) {
        double[] selected = new double[rows.length];
        Arrays.setAll(selected, i -> values[rows[i]]);
        return new Column(name, unit, selected, labels);
    }

    /** The same with each label spelled as in a list, where they are Unicode forms of one. */
    public Column spelledAs(List<String> known) {
        Map<String, String> spellings = new HashMap<>();
        known.forEach(label -> spellings.put(Labels.canonical(label), label));
        Set<String> exact = Set.copyOf(known);
        return new Column(
                name,
                unit,
                values,
                labels.stream()
                        .map(label ->
                                exact.contains(label) ? label : spellings.getOrDefault(Labels.canonical(label), label))
                        .toList());
    }

    /** Whether its labels are all numbers. */
    public boolean isNumbered() {
        return labels.stream().allMatch(label -> !Double.isNaN(Numbers.parse(label, '.')));
    }
}
