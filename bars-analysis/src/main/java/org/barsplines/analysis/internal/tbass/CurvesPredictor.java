package org.barsplines.analysis.internal.tbass;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.RowDraws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Column;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.tbass.CurvesPosterior;

/** Predicts curves, with a row for each output. A new one has every component's noise, and what they all leave out. */
final class CurvesPredictor implements Predictor {
    private final List<String> outputs;
    private final CurvesPosterior posterior;
    private final SavedInputs inputs;

    CurvesPredictor(Node fit) {
        outputs = fit.get("outputs").texts();
        List<Node> components = fit.get("components").items();
        posterior = new CurvesPosterior(
                fit.get("mean").numbers(outputs.size()),
                components.stream().map(one -> one.get("loadings").numbers()).toArray(double[][]::new),
                fit.get("leftOver").numbers(),
                components.stream().map(SavedSurface::read).toList());
        inputs =
                new SavedInputs(components.get(0), posterior.components().get(0).inputs());
    }

    @Override
    public Table read(Data data) {
        return inputs.read(data);
    }

    @Override
    public RowDraws draws(Table table) {
        Table points = CurvesOutcome.repeated(table, outputs.size());
        Column output = new Column(
                "output", Unit.NUMBER, Figure.column(points.size(), point -> point % outputs.size()), outputs);
        return new RowDraws(
                points,
                Stream.concat(SavedSurface.inputColumns(points).stream(), Stream.of(output))
                        .toList(),
                posterior.draws(),
                inputs.evaluate(table, posterior::values));
    }

    @Override
    public Sheet predict(Table table, double level) {
        Pointwise.Values curves = inputs.evaluate(table, posterior::values);
        int count = outputs.size();
        Table points = CurvesOutcome.repeated(table, count);
        PredictiveNoise noise = new PredictiveNoise(posterior.draws(), points.size());
        double[][] errors = errors(noise);
        List<Estimate> predictive = noise.intervals(
                points.size(),
                (variate, from, to) -> {
                    double[] values = curves.of(noise.draw(variate), from, to);
                    Arrays.setAll(values, i -> values[i] + errors[variate][(from + i) % count]);
                    return values;
                },
                level);
        Sheet.Builder sheet = Sheet.builder(points.size());
        SavedSurface.inputColumns(points).forEach(sheet::addInput);
        sheet.add("output", point -> outputs.get(point % count))
                .addEstimates(Pointwise.estimates(posterior.draws(), points.size(), curves, level)::get);
        return PredictiveNoise.finish(sheet, points, predictive::get, point -> inputs.outOfRange(points, point));
    }

    /** By variate and output. */
    private double[][] errors(PredictiveNoise noise) {
        double[] leftOver = posterior.leftOver();
        double[][] errors = new double[noise.size()][];
        Arrays.setAll(
                errors,
                variate -> Arrays.stream(leftOver)
                        .map(size -> size * noise.normal(variate))
                        .toArray());
        for (int k = 0; k < posterior.components().size(); k++) {
            double[] own = TbassPredictor.errors(posterior.components().get(k), noise, k + 1);
            double[] loadings = posterior.loadings(k);
            for (int variate = 0; variate < own.length; variate++) {
                for (int output = 0; output < loadings.length; output++) {
                    errors[variate][output] += own[variate] * loadings[output];
                }
            }
        }
        return errors;
    }
}
