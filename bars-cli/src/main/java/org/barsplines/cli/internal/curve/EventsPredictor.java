package org.barsplines.cli.internal.curve;

import java.util.function.Consumer;
import org.barsplines.cli.internal.output.Node;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.predict.Predictor;
import org.barsplines.cli.internal.report.Figure;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;

/** Predicts the rate from a saved fit of events, and the count that it would give in one trial of unit length. */
public final class EventsPredictor implements Predictor {
    private final SavedCurve saved;

    public EventsPredictor(Node fit) {
        saved = SavedCurve.read(fit);
    }

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        return reader.read(file, commonColumns.andThen(saved::requireX));
    }

    @Override
    public Sheet predict(Table table, double level) {
        return PoissonPredictor.counts(saved, table, Figure.column(table.size(), row -> 1), level);
    }
}
