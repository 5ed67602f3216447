package org.barsplines.analysis.internal.curve;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.RowDraws;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/**
 * One curve of a saved fit, as a function of its own column.
 *
 * @param unit that of its splines' coordinate
 * @param places a table's values in that coordinate
 */
record TermPredictor(String role, String column, Unit unit, Function<Table, double[]> places, CurvePosterior curve)
        implements Predictor {
    /** A cubic's central difference over this share of its domain is right to about ten digits. */
    private static final double STEP = 1e-6;

    /** The slopes of some values in the column's own unit, given those values at places that are moved by so much. */
    static Pointwise.Values slopes(
            DoubleFunction<Pointwise.Values> moved, double[] at, Unit unit, CurvePosterior curve) {
        double step = STEP * curve.splines().all().get(0).domain().width();
        Pointwise.Values after = moved.apply(step);
        Pointwise.Values before = moved.apply(-step);
        return (draw, from, to) -> {
            double[] high = after.of(draw, from, to);
            double[] low = before.of(draw, from, to);
            return Figure.column(
                    high.length,
                    i -> (high[i] - low[i])
                            / (at[from + i] + step - (at[from + i] - step))
                            / LogX.stretch(unit, at[from + i]));
        };
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> Predictor.require(choice, role, column, Predictor.kindOf(unit)));
    }

    @Override
    public Sheet predict(Table table, double level) {
        return draws(table).summary(level);
    }

    @Override
    public RowDraws draws(Table table) {
        return new RowDraws(table, curve.splines().all().size(), curve.values(places.apply(table)));
    }

    @Override
    public RowDraws slopes(Table table) {
        double[] at = places.apply(table);
        return new RowDraws(
                table,
                curve.splines().all().size(),
                slopes(shift -> curve.values(Figure.column(at.length, i -> at[i] + shift)), at, unit, curve));
    }
}
