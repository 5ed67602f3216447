package org.barsplines.analysis.internal.tbass;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.RowDraws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.SurfacePosterior;
import org.hipparchus.distribution.continuous.TDistribution;

/** Predicts from a saved TBASS fit, with Student-t predictive intervals. A quantile has none. */
final class TbassPredictor implements Predictor {
    private final SurfacePosterior posterior;
    private final SavedInputs inputs;
    private final boolean quantile;

    TbassPredictor(Node fit) {
        posterior = SavedSurface.read(fit);
        inputs = new SavedInputs(fit, posterior.inputs());
        quantile = fit.get("quantile").isPresent();
    }

    /** An error for each variate. Those that are a shift apart are independent, since they are in random order. */
    static double[] errors(SurfacePosterior posterior, PredictiveNoise noise, int shift) {
        return Figure.column(noise.size(), variate -> {
            Surface draw = posterior.surfaces().all().get(noise.draw(variate));
            int own = (variate + shift) % noise.size();
            return draw.sigma()
                    * (Double.isInfinite(draw.nu())
                            ? noise.normal(own)
                            : new TDistribution(draw.nu()).inverseCumulativeProbability(noise.uniform(own)));
        });
    }

    @Override
    public Table read(Data data) {
        return inputs.read(data);
    }

    @Override
    public RowDraws draws(Table table) {
        return new RowDraws(
                table,
                SavedSurface.inputColumns(table),
                posterior.surfaces().all().size(),
                inputs.evaluate(table, posterior::values));
    }

    @Override
    public Sheet predict(Table table, double level) {
        Pointwise.Values surface = inputs.evaluate(table, posterior::values);
        int draws = posterior.surfaces().all().size();
        PredictiveNoise noise = new PredictiveNoise(draws, table.size());
        double[] errors = errors(posterior, noise, 0);
        List<Estimate> predictive = quantile
                ? Collections.nCopies(table.size(), new Estimate(Double.NaN, Double.NaN, Double.NaN))
                : noise.intervals(
                        table.size(),
                        (variate, from, to) -> Arrays.stream(surface.of(noise.draw(variate), from, to))
                                .map(value -> value + errors[variate])
                                .toArray(),
                        level);
        Sheet.Builder sheet = Sheet.builder(table.size());
        SavedSurface.inputColumns(table).forEach(sheet::addInput);
        sheet.addEstimates(Pointwise.estimates(draws, table.size(), surface, level)::get);
        return PredictiveNoise.finish(sheet, table, predictive::get, row -> inputs.outOfRange(table, row));
    }
}
