package org.barsplines.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;

/** Named columns of numbers or labels, all of one length. Immutable. */
public final class Inputs {
    private final List<Input> descriptions;
    private final double[][] columns;

    private Inputs(List<Input> descriptions, double[][] columns) {
        this.descriptions = List.copyOf(descriptions);
        this.columns = columns;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Continuous inputs named x1, x2 and so on, from one array for each row. */
    public static Inputs ofRows(double[][] rows) {
        Builder builder = builder();
        for (int input = 0; rows.length > 0 && input < rows[0].length; input++) {
            double[] column = new double[rows.length];
            for (int row = 0; row < rows.length; row++) {
                Checks.sameLength("every row", rows[row], rows[0].length);
                column[row] = rows[row][input];
            }
            builder.continuous("x" + (input + 1), column);
        }
        return builder.build();
    }

    public int size() {
        return columns[0].length;
    }

    public List<Input> descriptions() {
        return descriptions;
    }

    double[][] columns() {
        return columns;
    }

    /** The columns in a model's order and with its numbering of levels. */
    double[][] columnsFor(List<Input> wanted) {
        List<String> names = descriptions.stream().map(Input::name).toList();
        double[][] matched = new double[wanted.size()][];
        for (int i = 0; i < matched.length; i++) {
            Input input = wanted.get(i);
            int at = names.indexOf(input.name());
            Checks.require(at >= 0, "the model needs an input '%s'", input.name());
            Checks.require(
                    descriptions.get(at).getClass() == input.getClass(),
                    "input '%s' must be %s, as it was in the fit",
                    input.name(),
                    input instanceof Input.Categorical ? "categorical" : "continuous");
            matched[i] = input instanceof Input.Categorical known
                    ? recode(columns[at], ((Input.Categorical) descriptions.get(at)).levels(), known)
                    : columns[at];
        }
        return matched;
    }

    private static double[] recode(double[] codes, List<String> levels, Input.Categorical known) {
        int[] translation = levels.stream().mapToInt(known.levels()::indexOf).toArray();
        double[] recoded = new double[codes.length];
        for (int row = 0; row < codes.length; row++) {
            recoded[row] = translation[(int) codes[row]];
            if (recoded[row] < 0) {
                throw new InvalidInputException(
                        known.name(),
                        row,
                        "must be a level that the fit saw, " + known.levels() + ", but is '"
                                + levels.get((int) codes[row]) + "'");
            }
        }
        return recoded;
    }

    /** Collects the columns. */
    public static final class Builder {
        private final List<Input> descriptions = new ArrayList<>();
        private final List<double[]> columns = new ArrayList<>();
        private final Set<String> names = new HashSet<>();

        private Builder() {}

        public Builder continuous(String name, double[] values) {
            double[] column = Checks.each(name, values, value -> Math.abs(value) <= 1e300, "a finite number");
            DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
            return add(new Input.Continuous(name, range.getMin(), range.getMax()), column);
        }

        public Builder categorical(String name, List<String> labels) {
            List<String> levels = List.copyOf(new TreeSet<>(labels));
            return add(
                    new Input.Categorical(name, levels),
                    labels.stream()
                            .mapToDouble(label -> Collections.binarySearch(levels, label))
                            .toArray());
        }

        private Builder add(Input input, double[] column) {
            Checks.require(names.add(input.name()), "two inputs are named '%s'", input.name());
            Checks.require(column.length > 0, "input '%s' has no values", input.name());
            Checks.sameLength(input.name(), column, columns.isEmpty() ? column.length : columns.get(0).length);
            descriptions.add(input);
            columns.add(column);
            return this;
        }

        public Inputs build() {
            Checks.require(!columns.isEmpty(), "at least one input is needed");
            return new Inputs(descriptions, columns.toArray(double[][]::new));
        }
    }
}
