package org.barsplines.analysis.internal.tbass;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.Inputs;

/** The inputs of a saved surface, and how new rows are matched to them. */
final class SavedInputs {
    private final List<Input> inputs;
    private final Map<String, Unit> units = new HashMap<>();

    SavedInputs(Node fit, List<Input> inputs) {
        this.inputs = inputs;
        for (Node input : fit.get("inputs").items()) {
            units.put(
                    input.get("name").text(),
                    input.get("unit").isPresent() ? input.get("unit").constant(Unit.class) : Unit.NUMBER);
        }
    }

    Table read(Data data) {
        return data.read(choice -> inputs.forEach(input -> Predictor.require(
                choice,
                SavedSurface.role(input.name()),
                input.name(),
                input instanceof Input.Categorical
                        ? ColumnChoice.Kind.LABEL
                        : Predictor.kindOf(units.getOrDefault(input.name(), Unit.NUMBER)))));
    }

    /** Applies a posterior to a table's rows, and gives a fault its column. */
    Pointwise.Values evaluate(Table given, Function<Inputs, Pointwise.Values> posterior) {
        units.forEach((name, unit) -> Predictor.requireUnit(given, SavedSurface.role(name), unit));
        Table table = given;
        for (Input input : inputs) {
            if (input instanceof Input.Categorical labels) {
                String role = SavedSurface.role(input.name());
                table = table.with(role, table.column(role).spelledAs(labels.levels()));
            }
        }
        try {
            return posterior.apply(SavedSurface.inputs(table));
        } catch (InvalidInputException e) {
            throw e.variable()
                    .map(name -> new InvalidInputException(SavedSurface.role(name), e.index(), e.problem()))
                    .orElse(e);
        }
    }

    boolean outOfRange(Table table, int row) {
        return inputs.stream().anyMatch(input -> {
            double value = table.values(SavedSurface.role(input.name()))[row];
            return input instanceof Input.Continuous range && (value < range.min() || value > range.max());
        });
    }
}
