package org.barsplines.cli.internal.predict;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Header;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.core.InvalidInputException;

/** A saved fit, ready for new data. */
public interface Predictor {
    /** Reads the new data, matching columns by their saved names. */
    Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns);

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
