package org.barsplines.poisson;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Multipliers;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;

/**
 * The mean rate of a population, from a sample of its units. The curve is fitted to the events of all units, so that a
 * response which is weak in each is not smoothed away, and its draws are widened by how the units' own fits differ.
 */
public final class PopulationFit extends CurveFit {
    /** So many draws stand for a unit's curve. */
    private static final int UNIT_DRAWS = 100;

    private final EventTimes pooled;
    private final double tempering;
    private final Map<String, CurvePosterior> units;
    private final Supplier<CurvePosterior> comparable;

    private PopulationFit(
            CurveFit ofSample,
            EventTimes pooled,
            double tempering,
            Map<String, CurvePosterior> units,
            UnitSpread spread,
            Multipliers weights) {
        super(ofSample, draw -> spread.leaning(weights, draw));
        this.pooled = pooled;
        this.tempering = tempering;
        this.units = units;
        comparable = new Lazy<>(() -> {
            // Two fits must scale their resamples alike.
            Multipliers paired = new Multipliers(List.copyOf(units.keySet()), units.size() - 1);
            return new CurvePosterior(
                    Link.LOG,
                    thinned(ofSample, 2 * Multipliers.RESAMPLES)
                            .mapNumbered((spline, draw) -> spline.plus(spread.symmetric(paired, draw))));
        });
    }

    /** From the fit of the pooled events, and each unit's events and fit by its name. */
    static PopulationFit of(
            CurveFit ofSample,
            EventTimes pooled,
            double tempering,
            Map<String, EventTimes> events,
            List<PoissonFit> fits) {
        List<String> names = List.copyOf(events.keySet());
        Map<String, CurvePosterior> units = new LinkedHashMap<>();
        names.forEach(name ->
                units.put(name, new CurvePosterior(Link.LOG, thinned(fits.get(units.size()), UNIT_DRAWS))));
        UnitSpread spread = new UnitSpread(pooled, List.copyOf(events.values()), List.copyOf(units.values()));
        return new PopulationFit(ofSample, pooled, tempering, units, spread, new Multipliers(names, spread.degrees()));
    }

    private static Draws<Spline> thinned(CurveFit fit, int count) {
        List<CurveDraw> all = fit.draws().all();
        return Draws.of(List.of(IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)).spline())
                .toList()));
    }

    /** The events of all trials of all units. */
    public EventTimes events() {
        return pooled;
    }

    /** As {@link PoissonFit#tempering}, over all units. */
    public double tempering() {
        return tempering;
    }

    /** A hundred draws of each unit's own rate, by its name. */
    public Map<String, CurvePosterior> units() {
        return Collections.unmodifiableMap(units);
    }

    /** A unit that has the same name in two fits is paired with itself. */
    @Override
    public CurvePosterior comparable() {
        return comparable.get();
    }
}
