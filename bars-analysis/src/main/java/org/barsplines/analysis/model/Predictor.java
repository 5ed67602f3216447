package org.barsplines.analysis.model;

import java.util.OptionalInt;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/** A saved fit, ready for new data. */
public interface Predictor {
    /** Reads the new data, matching columns by their saved names. */
    Table read(Data data);

    /** Predicts for the rows of one group, with intervals of this probability. */
    Sheet predict(Table table, double level);

    /** Refuses dates where the fit had numbers, and the reverse. */
    static void requireUnit(Table table, String role, Unit fitted) {
        if (table.column(role).unit().isTime() != fitted.isTime()) {
            throw new InvalidInputException(
                    role, 0, "must be a " + (fitted.isTime() ? "date" : "number") + ", as it was in the fit");
        }
    }

    /** The values of a column that must all be positive. */
    static double[] positive(Table table, String role) {
        double[] values = table.values(role);
        for (int row = 0; row < values.length; row++) {
            if (values[row] <= 0) {
                throw new InvalidInputException(role, row, "must be positive, but is " + values[row]);
            }
        }
        return values;
    }

    /** Adds a saved column; a file without names must have it next in line. */
    static void require(ColumnChoice choice, String role, String name, ColumnChoice.Kind kind) {
        Header header = choice.header();
        OptionalInt named = header.isNamed()
                ? header.lookUp(name)
                : choice.unused().stream().mapToInt(c -> c).findFirst();
        choice.add(
                role, named.orElseThrow(() -> header.refusal("the model needs a column '" + name + "'")), kind, name);
    }
}
