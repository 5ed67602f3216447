package org.barsplines.analysis.model;

import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/** A saved fit, ready for new data. */
public interface Predictor {
    /** Reads the new data, matching columns by their saved names. */
    Table read(Data data);

    /** Predicts for the rows of one group, with intervals of this probability. */
    Sheet predict(Table table, double level);

    /** The draws of the mean that {@link #predict} summarises. */
    default RowDraws draws(Table table) {
        throw new InvalidInputException("--draws is for curves and surfaces, which this model is not");
    }

    /** The draws of that mean's slope along x. */
    default RowDraws slopes(Table table) {
        throw new InvalidInputException("--slope is for curves, which this model is not");
    }

    /** A new observation in each row, which is drawn afresh whenever a draw's values are asked for. */
    default RowDraws simulations(Table table, RandomGenerator random) {
        throw new InvalidInputException("--simulate is for the rows of a curve model");
    }

    /** One curve of the fit, which reads only its own column. */
    default Predictor term(String name) {
        throw new InvalidInputException("--term is for curves, which this model is not");
    }

    /** The kind of column to read where the fit had this unit. */
    static ColumnChoice.Kind kindOf(Unit fitted) {
        return fitted.isTime() ? ColumnChoice.Kind.NUMBER_OR_DATE : ColumnChoice.Kind.NUMBER;
    }

    /** Refuses dates where the fit had numbers, times without a zone where it had one, and the reverse of each. */
    static void requireUnit(Table table, String role, Unit fitted) {
        if (table.column(role).unit().isTime() != fitted.isTime()) {
            throw new InvalidInputException(
                    role, 0, "must be a " + (fitted.isTime() ? "date" : "number") + ", as it was in the fit");
        }
        if (table.size() > 0 && (table.column(role).unit() == Unit.UTC_TIMESTAMP) != (fitted == Unit.UTC_TIMESTAMP)) {
            throw new InvalidInputException(
                    role,
                    0,
                    fitted == Unit.UTC_TIMESTAMP
                            ? "must have a time zone, such as +09:00 or Z, as the times of the fit had"
                            : "must have no time zone, since the times of the fit had none");
        }
    }

    /** The values of a column in which none may be negative. */
    static double[] nonNegative(Table table, String role) {
        double[] values = table.values(role);
        for (int row = 0; row < values.length; row++) {
            if (values[row] < 0) {
                throw new InvalidInputException(role, row, "must not be negative, but is " + values[row]);
            }
        }
        return values;
    }

    /** Adds a saved column, as {@link ColumnChoice#addAsBefore} finds it. */
    static void require(ColumnChoice choice, String role, String name, ColumnChoice.Kind kind) {
        choice.addAsBefore(role, name, kind);
    }
}
