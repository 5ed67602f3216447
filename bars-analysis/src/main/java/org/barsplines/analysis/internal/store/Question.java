package org.barsplines.analysis.internal.store;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;

/** What a prediction is asked for. */
public final class Question {
    private static final Setting<Double> LEVEL =
            Setting.number("level", "P", "Probability of the intervals (default: that of the fit).");
    private static final Setting<Integer> DRAWS =
            Setting.whole("draws", "N", "Give N posterior draws for each row, in place of its intervals.");
    private static final Setting<Boolean> SLOPE =
            Setting.flag("slope", "Give the slope of the mean along x, in place of the mean.");
    private static final Setting<String> TERM = Setting.text(
            "term", "NAME", "Give one term of terms.csv, or for 'curve' that of curve.csv, from its own column.");
    private static final Setting<Boolean> SIMULATE =
            Setting.flag("simulate", "With --draws, give new observations in place of means.");
    private static final Setting<Long> SEED =
            Setting.largeWhole("seed", "N", "Fixes what --simulate gives.").withDefault("1");

    public static final List<Setting<?>> SETTINGS = List.of(LEVEL, DRAWS, SLOPE, TERM, SIMULATE, SEED);

    private final Settings settings;
    private final RandomGenerator random;

    /** One use of these settings. */
    public Question(Settings settings) {
        this.settings = settings;
        random = new SplittableRandom(settings.get(SEED));
        if (settings.find(DRAWS).filter(count -> count < 1).isPresent()) {
            throw new InvalidInputException("--draws must be at least 1, but is " + settings.get(DRAWS));
        }
        if (settings.get(SIMULATE) && (!settings.isGiven(DRAWS) || settings.get(SLOPE) || settings.isGiven(TERM))) {
            throw new InvalidInputException("--simulate needs --draws, and goes with neither --slope nor --term");
        }
    }

    /** The part of a fit that is asked about. */
    Predictor about(Predictor fit) {
        return settings.find(TERM).map(fit::term).orElse(fit);
    }

    /** Answers for some rows, and gives a fault its line. */
    Sheet answer(Predictor predictor, Table rows, double fittedLevel) {
        double level = settings.find(LEVEL).orElse(fittedLevel);
        try {
            if (settings.get(SIMULATE)) {
                return predictor.simulations(rows, random).sheet(settings.get(DRAWS), "simulated");
            }
            if (settings.isGiven(DRAWS)) {
                return (settings.get(SLOPE) ? predictor.slopes(rows) : predictor.draws(rows))
                        .sheet(settings.get(DRAWS), "mean");
            }
            return settings.get(SLOPE) ? predictor.slopes(rows).summary(level) : predictor.predict(rows, level);
        } catch (InvalidInputException e) {
            throw rows.locate(e);
        }
    }
}
