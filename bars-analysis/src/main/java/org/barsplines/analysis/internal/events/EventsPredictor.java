package org.barsplines.analysis.internal.events;

import org.barsplines.analysis.internal.curve.SavedCurve;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.internal.poisson.PoissonPredictor;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;

/** Predicts the rate from a saved fit of events, and the count that it would give in one trial of unit length. */
final class EventsPredictor implements Predictor {
    private final SavedCurve saved;

    EventsPredictor(Node fit) {
        saved = new SavedCurve(fit);
    }

    @Override
    public Table read(Data data) {
        return data.read(saved::require);
    }

    @Override
    public Sheet predict(Table table, double level) {
        return PoissonPredictor.counts(
                saved, SavedNoise.plain(saved.draws()), table, Figure.column(table.size(), row -> 1), level);
    }
}
