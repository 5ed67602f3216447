package org.barsplines.cli.internal.plugin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.barsplines.cli.internal.curve.SavedCurve;
import org.barsplines.cli.internal.output.Node;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.predict.PredictiveNoise;
import org.barsplines.cli.internal.predict.Predictor;
import org.barsplines.cli.internal.report.Figure;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;

/** Predicts from a plug-in's saved fit. */
public final class PluginPredictor implements Predictor {
    private final CurvePlugin plugin;
    private final SavedCurve saved;
    private final Map<String, String> columns = new LinkedHashMap<>();
    private final Map<String, double[]> parameters = new HashMap<>();

    public PluginPredictor(CurvePlugin plugin, Node fit) {
        this.plugin = plugin;
        saved = SavedCurve.read(fit);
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
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        return reader.read(
                file,
                commonColumns
                        .andThen(saved::requireX)
                        .andThen(choice -> columns.forEach(
                                (role, name) -> Predictor.require(choice, role, name, ColumnChoice.Kind.NUMBER))));
    }

    @Override
    public Sheet predict(Table table, double level) {
        double[] x = saved.x(table);
        double[] scales = scales(plugin, table);
        List<Estimate> curve = saved.curve().estimates(x, level);
        Pointwise.Values values = saved.curve().values(x);
        PredictiveNoise noise = new PredictiveNoise(saved.draws(), x.length);
        List<Estimate> predictive = noise.intervals(
                x.length,
                (variate, from, to) -> {
                    int draw = noise.draw(variate);
                    double[] y = values.of(draw, from, to);
                    // The same stream for every row, so that a row's interval does not depend on the others.
                    Arrays.setAll(
                            y,
                            i -> plugin.simulate(
                                    y[i],
                                    name -> parameters.containsKey(name)
                                            ? parameters.get(name)[draw]
                                            : table.values(name)[from + i],
                                    new SplittableRandom(variate)));
                    return y;
                },
                level);
        return saved.sheet(table, row -> curve.get(row).times(scales[row]), predictive::get);
    }
}
