package org.barsplines.analysis.internal.plugin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.analysis.internal.curve.CurvePredictor;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;

/** Predicts from a plug-in's saved fit. */
final class PluginPredictor extends CurvePredictor {
    private final CurvePlugin plugin;

    private final Map<String, String> columns = new LinkedHashMap<>();
    private final Map<String, double[]> parameters = new HashMap<>();

    PluginPredictor(CurvePlugin plugin, Node fit) {
        super(fit);
        this.plugin = plugin;

        plugin.columns()
                .forEach(role -> columns.put(role, fit.get("columns").get(role).text()));
        fit.get("parameters")
                .items()
                .forEach(parameter -> parameters.put(
                        parameter.get("name").text(), parameter.get("draws").numbers(saved.draws())));
    }

    static double[] scales(CurvePlugin plugin, Table table) {
        return Figure.column(table.size(), row -> {
            double scale = plugin.scale(name -> table.values(name)[row]);
            if (!(scale > 0)) {
                throw new InvalidInputException(
                        plugin.columns().isEmpty() ? "x" : plugin.columns().get(0),
                        row,
                        "must give the row a positive scale, but gives " + scale);
            }
            return scale;
        });
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> {
            saved.require(choice);
            columns.forEach((role, name) -> Predictor.require(choice, role, name, ColumnChoice.Kind.NUMBER));
        });
    }

    @Override
    protected double[] sizes(Table table) {
        return scales(plugin, table);
    }

    @Override
    protected Observer observer(Table table) {
        return (draw, row, mean, random) -> plugin.simulate(
                mean,
                name -> parameters.containsKey(name) ? parameters.get(name)[draw] : table.values(name)[row],
                random);
    }

    @Override
    public Sheet predict(Table table, double level) {
        double[] scales = sizes(table);
        List<Estimate> curve = saved.estimates(table, level);
        Pointwise.Values values = saved.means(table);
        Observer observer = observer(table);
        PredictiveNoise noise = new PredictiveNoise(saved.draws(), table.size());
        List<Estimate> predictive = noise.intervals(
                table.size(),
                (variate, from, to) -> {
                    int draw = noise.draw(variate);
                    double[] y = values.of(draw, from, to);
                    // The same stream for every row, so that a row's interval does not depend on the others.
                    Arrays.setAll(y, i -> observer.observe(draw, from + i, y[i], new SplittableRandom(variate)));
                    return y;
                },
                level);
        return saved.sheet(table, row -> curve.get(row).times(scales[row]), predictive::get);
    }
}
