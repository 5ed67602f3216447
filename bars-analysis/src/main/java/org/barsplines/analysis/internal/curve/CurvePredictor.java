package org.barsplines.analysis.internal.curve;

import java.util.Map;
import java.util.random.RandomGenerator;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.RowDraws;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Node;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;

/** What the predictors of all curve models share: draws, slopes, simulations and single terms. */
public abstract class CurvePredictor implements Predictor {
    protected final SavedCurve saved;

    /** Draws the observations of a table's rows. */
    @FunctionalInterface
    protected interface Observer {
        /** One observation, given a draw's mean for a row of size 1. */
        double observe(int draw, int row, double mean, RandomGenerator random);
    }

    protected CurvePredictor(Node fit) {
        saved = new SavedCurve(fit);
    }

    /** What each row's mean is a multiple of, such as its exposure. */
    protected double[] sizes(Table table) {
        return Figure.column(table.size(), row -> 1);
    }

    protected abstract Observer observer(Table table);

    /** The means of rows of size 1, with x moved by so much. A subject that was not fitted has the population's. */
    protected Pointwise.Values means(Table table, double shift) {
        return saved.means(saved.predictor(table, shift, false));
    }

    private RowDraws sized(Table table, Pointwise.Values values) {
        double[] sizes = sizes(table);
        return new RowDraws(table, saved.draws(), (draw, from, to) -> {
            double[] own = values.of(draw, from, to);
            return Figure.column(own.length, i -> own[i] * sizes[from + i]);
        });
    }

    @Override
    public final RowDraws draws(Table table) {
        return sized(table, means(table, 0));
    }

    @Override
    public final RowDraws slopes(Table table) {
        return sized(
                table, TermPredictor.slopes(shift -> means(table, shift), saved.x(table), saved.unit(), saved.curve()));
    }

    @Override
    public final RowDraws simulations(Table table, RandomGenerator random) {
        Pointwise.Values means = saved.subjects().isPresent() ? saved.means(table) : means(table, 0);
        Observer observer = observer(table);
        return new RowDraws(table, saved.draws(), (draw, from, to) -> {
            double[] own = means.of(draw, from, to);
            return Figure.column(own.length, i -> observer.observe(draw, from + i, own[i], random));
        });
    }

    @Override
    public final Predictor term(String name) {
        Map<String, Predictor> terms = saved.terms();
        if (!terms.containsKey(name)) {
            throw new InvalidInputException(
                    "--term must be one of " + String.join(", ", terms.keySet()) + ", but is '" + name + "'");
        }
        return terms.get(name);
    }
}
