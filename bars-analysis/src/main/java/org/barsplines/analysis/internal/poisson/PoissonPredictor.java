package org.barsplines.analysis.internal.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurvePredictor;
import org.barsplines.analysis.internal.curve.SavedCurve;
import org.barsplines.analysis.internal.noise.SavedNoise;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.jspecify.annotations.Nullable;

/** Predicts counts from a saved Poisson fit, with the exposure column, or in bins like those that were fitted. */
public final class PoissonPredictor extends CurvePredictor {

    private final SavedNoise noise;
    private final double trials;
    /** The column that, times the trials, is a row's exposure; null if the widths were read from the centres. */
    private final @Nullable String exposureName;

    private final Optional<CalendarBins> calendar;
    private final double[] binsFrom;
    private final double[] binWidths;

    PoissonPredictor(Node fit) {
        super(fit);

        noise = SavedNoise.read(fit, saved.draws());
        trials = fit.get("trials").number();
        exposureName = Stream.of(fit.get("exposure"), fit.get("widths"))
                .filter(Node::isPresent)
                .map(Node::text)
                .findFirst()
                .orElse(null);
        calendar = CalendarBins.read(fit.get("calendar"));
        binsFrom = fit.get("binsFrom").numbers();
        binWidths = fit.get("binWidths").numbers(exposureName == null ? Math.max(1, binsFrom.length) : 0);
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> {
            saved.require(choice);
            if (exposureName != null) {
                Predictor.require(choice, "exposure", exposureName, ColumnChoice.Kind.NUMBER);
            }
        });
    }

    @Override
    protected double[] sizes(Table table) {
        double[] x = saved.x(table);
        double[] sizes = exposureName == null
                ? Arrays.stream(x)
                        .map(at -> calendar.map(bins -> bins.days(at)).orElseGet(() -> widthAt(at)))
                        .toArray()
                : Predictor.nonNegative(table, "exposure");
        return Arrays.stream(sizes).map(size -> trials * size).toArray();
    }

    @Override
    protected Observer observer(Table table) {
        double[] exposures = sizes(table);
        return (draw, row, rate, random) -> noise.count(draw, rate * exposures[row], random);
    }

    @Override
    public Sheet predict(Table table, double level) {
        return counts(saved, noise, table, sizes(table), level);
    }

    /** Expected and predicted counts, for rows with these exposures. */
    public static Sheet counts(SavedCurve saved, SavedNoise noise, Table table, double[] exposures, double level) {
        double[] x = saved.x(table);
        List<Estimate> rates = saved.estimates(table, level);
        List<Estimate> predictive =
                noise.counts(new PredictiveNoise(saved.draws(), x.length), saved.means(table), exposures, level);
        return saved.sheet(table, row -> rates.get(row).times(exposures[row]), predictive::get);
    }

    private double widthAt(double x) {
        int found = Arrays.binarySearch(binsFrom, x);
        return binWidths[Math.max(0, found >= 0 ? found : -found - 2)];
    }
}
