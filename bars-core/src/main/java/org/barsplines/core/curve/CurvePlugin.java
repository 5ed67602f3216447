package org.barsplines.core.curve;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Design;

/**
 * A curve model as a command of {@code bars}, which finds it through {@link java.util.ServiceLoader}. The command reads
 * the file, and supplies groups, comparisons, the report and predictions. Several threads may use one instance at once.
 */
public interface CurvePlugin {
    /** The command's name, in lower case. Saved models refer to it. */
    String name();

    /** One sentence for the help. */
    String description();

    /** Columns of numbers that it needs beside x and y. Each is found by this name, or by an option of this name. */
    default List<String> columns() {
        return List.of();
    }

    /**
     * The model of one data set. An {@link org.barsplines.core.InvalidInputException} that gives a column's name and
     * an index is reported with that cell's line.
     *
     * @param design the x values
     * @param columns x, y and the other columns by name, in the order of the file; {@link Design#sorted} reorders them
     */
    CurveModel<?> model(Design design, Function<String, double[]> columns);

    /** The factor from the curve to the expected y of a row, whose other columns are given by name. */
    default double scale(ToDoubleFunction<String> row) {
        return 1;
    }

    /**
     * Draws a new y, for predictive intervals.
     *
     * @param curve one draw of the curve at the row's x, after the link
     * @param values the row's other columns and that draw's parameters, by name
     */
    double simulate(double curve, ToDoubleFunction<String> values, RandomGenerator random);
}
