package org.barsplines.cli.internal.msim;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.barsplines.cli.internal.output.Node;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.predict.Predictor;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.msim.MixturePosterior;
import org.barsplines.msim.Trace;

/** Gives the shape probabilities and the coefficients of new traces. */
public final class MsimPredictor implements Predictor {
    private final MixturePosterior mixture;
    private final List<String> names;
    private final Unit unit;
    private final int columns;

    public MsimPredictor(Node fit) {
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
    }

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        return TraceColumns.readLike(names, reader, file, commonColumns);
    }

    @Override
    public Sheet predict(Table table, double level) {
        Predictor.requireUnit(table, "x", unit);
        List<Trace> traces = TraceColumns.traces(table, table.groups(List.of("curve")));
        return TraceColumns.sheet(traces.parallelStream().map(mixture::classify).toList(), columns, unit)
                .build();
    }
}
