package org.barsplines.analysis.internal.normal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.barsplines.analysis.internal.curve.SavedCurve;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;
import org.jspecify.annotations.Nullable;

/** Predicts from a saved Normal fit. A new row has weight 1 unless the fit's column of weights is there. */
final class NormalPredictor implements Predictor {
    private final SavedCurve saved;
    private final double[] sigma;
    private final SavedNoise noise;
    private final Map<String, double[]> effects = new LinkedHashMap<>();
    private final @Nullable String weightsName;

    NormalPredictor(Node fit) {
        saved = SavedCurve.read(fit);
        sigma = fit.get("sigma").numbers(saved.draws());
        noise = SavedNoise.read(fit, saved.draws());
        weightsName = fit.get("weights").isPresent() ? fit.get("weights").text() : null;
        if (fit.get("covariates").isPresent()) {
            fit.get("covariates")
                    .items()
                    .forEach(covariate -> effects.put(
                            covariate.get("name").text(), covariate.get("draws").numbers(saved.draws())));
        }
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> {
            saved.requireX(choice);
            effects.keySet()
                    .forEach(name ->
                            Predictor.require(choice, NormalOutcome.role(name), name, ColumnChoice.Kind.NUMBER));
            if (weightsName != null) {
                choice.addByName("weights", weightsName, ColumnChoice.Kind.NUMBER);
            }
        });
    }

    @Override
    public Sheet predict(Table table, double level) {
        double[] x = saved.x(table);
        double[] spread = table.has("weights")
                ? Arrays.stream(Predictor.positive(table, "weights"))
                        .map(weight -> 1 / Math.sqrt(weight))
                        .toArray()
                : Figure.column(x.length, row -> 1);
        Pointwise.Values means = NormalOutcome.means(saved.curve(), effects, table);
        List<Estimate> predictive =
                noise.measurements(new PredictiveNoise(saved.draws(), x.length), x, means, sigma, spread, level);
        return saved.sheet(table, NormalOutcome.fitted(saved.curve(), effects, table, level)::get, predictive::get);
    }
}
