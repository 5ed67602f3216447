package org.barsplines.analysis.internal.tbass;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.SurfacePosterior;
import org.hipparchus.distribution.continuous.TDistribution;

/** Predicts from a saved TBASS fit, with Student-t predictive intervals. */
final class TbassPredictor implements Predictor {
    private final SurfacePosterior posterior;
    private final Map<String, Unit> units = new HashMap<>();

    TbassPredictor(Node fit) {
        posterior = SavedSurface.read(fit);
        for (Node input : fit.get("inputs").items()) {
            units.put(
                    input.get("name").text(),
                    input.get("unit").isPresent() ? input.get("unit").constant(Unit.class) : Unit.NUMBER);
        }
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> posterior
                .inputs()
                .forEach(input -> Predictor.require(
                        choice,
                        SavedSurface.role(input.name()),
                        input.name(),
                        input instanceof Input.Categorical
                                ? ColumnChoice.Kind.LABEL
                                : Predictor.kindOf(units.getOrDefault(input.name(), Unit.NUMBER)))));
    }

    @Override
    public Sheet predict(Table table, double level) {
        units.forEach((name, unit) -> Predictor.requireUnit(table, SavedSurface.role(name), unit));
        Inputs inputs = SavedSurface.inputs(withFittedSpellings(table));
        Pointwise.Values surface;
        try {
            surface = posterior.values(inputs);
        } catch (InvalidInputException e) {
            throw e.variable()
                    .map(name -> new InvalidInputException(SavedSurface.role(name), e.index(), e.problem()))
                    .orElse(e);
        }
        List<Surface> draws = posterior.surfaces().all();
        PredictiveNoise noise = new PredictiveNoise(draws.size(), table.size());
        double[] errors = Figure.column(noise.size(), variate -> {
            Surface draw = draws.get(noise.draw(variate));
            return draw.sigma()
                    * (Double.isInfinite(draw.nu())
                            ? noise.normal(variate)
                            : new TDistribution(draw.nu()).inverseCumulativeProbability(noise.uniform(variate)));
        });
        List<Estimate> predictive = noise.intervals(
                table.size(),
                (variate, from, to) -> Arrays.stream(surface.of(noise.draw(variate), from, to))
                        .map(value -> value + errors[variate])
                        .toArray(),
                level);
        List<Column> columns = SavedSurface.inputColumns(table);
        Sheet.Builder sheet = Sheet.builder(table.size());
        columns.forEach(sheet::addInput);
        sheet.addEstimates(posterior.estimates(inputs, level)::get);
        return PredictiveNoise.finish(
                sheet,
                table,
                predictive::get,
                row -> IntStream.range(0, columns.size())
                        .anyMatch(i -> posterior.inputs().get(i) instanceof Input.Continuous range
                                && (columns.get(i).values()[row] < range.min()
                                        || columns.get(i).values()[row] > range.max())));
    }

    private Table withFittedSpellings(Table given) {
        Table table = given;
        for (Input input : posterior.inputs()) {
            if (input instanceof Input.Categorical labels) {
                String role = SavedSurface.role(input.name());
                table = table.with(role, table.column(role).spelledAs(labels.levels()));
            }
        }
        return table;
    }
}
