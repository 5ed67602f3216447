package org.barsplines.analysis.internal.normal;

import java.util.Arrays;
import java.util.List;
import org.barsplines.analysis.internal.curve.CurvePredictor;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** Predicts from a saved Normal fit. A new row has weight 1 unless the fit's column of weights is there. */
final class NormalPredictor extends CurvePredictor {
    /** For a row of weight zero, whose noise has no size. */
    private static final Estimate UNBOUNDED = new Estimate(Double.NaN, Double.NaN, Double.NaN);

    private final double[] sigma;
    private final SavedNoise noise;
    private final @Nullable String weightsName;

    NormalPredictor(Node fit) {
        super(fit);

        sigma = fit.get("sigma").numbers(saved.draws());
        noise = SavedNoise.read(fit, saved.draws());
        weightsName = fit.get("weights").isPresent() ? fit.get("weights").text() : null;
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> {
            saved.require(choice);
            if (weightsName != null) {
                choice.addByName("weights", weightsName, ColumnChoice.Kind.NUMBER);
            }
        });
    }

    private static double[] spreads(Table table) {
        return table.has("weights")
                ? Arrays.stream(Predictor.nonNegative(table, "weights"))
                        .map(weight -> weight == 0 ? 0 : 1 / Math.sqrt(weight))
                        .toArray()
                : Figure.column(table.size(), row -> 1);
    }

    @Override
    protected Observer observer(Table table) {
        double[] x = saved.x(table);
        double[] spread = spreads(table);
        return (draw, row, mean, random) ->
                spread[row] == 0 ? Double.NaN : mean + sigma[draw] * spread[row] * noise.error(draw, x[row], random);
    }

    @Override
    public Sheet predict(Table table, double level) {
        double[] x = saved.x(table);
        double[] spread = spreads(table);
        List<Estimate> predictive = noise.measurements(
                new PredictiveNoise(saved.draws(), x.length), x, saved.means(table), sigma, spread, level);
        return saved.sheet(
                table, saved.estimates(table, level)::get, row -> spread[row] == 0 ? UNBOUNDED : predictive.get(row));
    }
}
