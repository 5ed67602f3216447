package org.barsplines.analysis.internal.msim;

import java.util.List;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.msim.MixturePosterior;
import org.barsplines.msim.Trace;
import org.jspecify.annotations.Nullable;

/** Gives the shape probabilities and the coefficients of new traces. */
final class MsimPredictor implements Predictor {
    private final MixturePosterior mixture;
    private final List<String> names;
    private final Unit unit;
    private final TraceColumns.Shape shape;
    private final @Nullable String label;
    private final int columns;

    MsimPredictor(Node fit) {
        mixture = SavedMixture.read(fit);
        names = Stream.of("curve", "x", "y")
                .map(role -> fit.get("columns").get(role).text())
                .toList();
        columns = Math.max(mixture.shapeCount(), (int) Math.min(
                100,
                fit.get("probabilityColumns").isPresent()
                        ? fit.get("probabilityColumns").number()
                        : 0));
        unit = fit.get("unit").constant(Unit.class);
        shape = fit.get("tableShape").isPresent()
                ? fit.get("tableShape").constant(TraceColumns.Shape.class)
                : TraceColumns.Shape.DETECTED;
        label = fit.get("label").isPresent() ? fit.get("label").text() : null;
    }

    @Override
    public Table read(Data data) {
        return TraceColumns.readLike(names, shape, label, data);
    }

    @Override
    public Sheet predict(Table table, double level) {
        Predictor.requireUnit(table, "x", unit);
        List<Trace> traces = TraceColumns.traces(table, table.groups(List.of("curve")));
        return TraceColumns.sheet(traces.parallelStream().map(mixture::classify).toList(), columns, unit)
                .build();
    }
}
