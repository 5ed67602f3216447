package org.barsplines.analysis.internal.events;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.CurvePredictor;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.internal.poisson.PoissonPredictor;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.report.Figure;

/** Predicts the rate from a saved fit of events, and the count that it would give in one trial of unit length. */
final class EventsPredictor extends CurvePredictor {

    private final Optional<SavedUnits> units;

    EventsPredictor(Node fit) {
        super(fit);

        units = Optional.of(fit.get(SavedUnits.FIELD)).filter(Node::isPresent).map(SavedUnits::read);
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> {
            units.ifPresent(own -> choice.addByName(EventsInput.UNIT, own.name(), ColumnChoice.Kind.OPTIONAL_LABEL));
            saved.require(choice);
        });
    }

    @Override
    protected Pointwise.Values means(Table table, double shift) {
        Pointwise.Values population = super.means(table, shift);
        if (units.isEmpty()) {
            return population;
        }
        double[] x = saved.x(table);
        List<Optional<CurvePosterior>> known = units.get().of(table);
        return (draw, from, to) -> {
            double[] rates = population.of(draw, from, to);
            Arrays.setAll(
                    rates,
                    i -> known.get(from + i)
                            .map(curve -> rate(curve.splines().all(), draw, x[from + i] + shift))
                            .orElse(rates[i]));
            return rates;
        };
    }

    private static double rate(List<Spline> draws, int draw, double x) {
        return Math.exp(draws.get(draw % draws.size()).value(x));
    }

    @Override
    protected Observer observer(Table table) {
        SavedNoise plain = SavedNoise.plain(saved.draws());
        return (draw, row, rate, random) -> plain.count(draw, rate, random);
    }

    @Override
    public Sheet predict(Table table, double level) {
        double[] ones = sizes(table);
        if (units.isEmpty()) {
            return PoissonPredictor.counts(saved, SavedNoise.plain(saved.draws()), table, ones, level);
        }
        double[] x = saved.x(table);
        List<Optional<CurvePosterior>> known = units.get().of(table);
        List<Spline> any = units.get().all();
        Pointwise.Values rates = (draw, from, to) -> Figure.column(
                to - from,
                i -> rate(
                        known.get(from + i).map(curve -> curve.splines().all()).orElse(any), draw, x[from + i]));
        List<Estimate> population = saved.estimates(table, level);
        return saved.sheet(
                table,
                row -> known.get(row)
                        .map(curve -> curve.at(x[row]).estimate(level))
                        .orElse(population.get(row)),
                SavedNoise.plain(any.size()).counts(new PredictiveNoise(any.size(), x.length), rates, ones, level)
                        ::get);
    }
}
