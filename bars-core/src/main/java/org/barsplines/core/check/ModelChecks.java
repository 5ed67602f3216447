package org.barsplines.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.barsplines.core.internal.Checks;

/**
 * The verdict on a model, beside that on its chains. A check fails if its p-value is under {@link Check#THRESHOLD} and
 * the departure is large enough to matter to the intervals. The same predictions always give the same checks.
 */
public final class ModelChecks {
    static final int FEWEST_ROWS = 8;

    private static final List<String> FOR_MEASUREMENTS =
            List.of(Check.CORRELATION, Check.SPREAD, Check.TAILS, Check.CALIBRATION);
    private static final List<String> FOR_COUNTS =
            List.of(Check.CORRELATION, Check.SPREAD, Check.TAILS, Check.DISPERSION, Check.CALIBRATION);

    private final List<Check> checks;
    private final Optional<Loo> loo;

    private ModelChecks(List<Check> checks, Optional<Loo> loo) {
        this.checks = List.copyOf(checks);
        this.loo = loo;
    }

    /** Checks correlation, spread, tails and calibration. */
    public static ModelChecks of(Predictions predictions) {
        return of(predictions, FOR_MEASUREMENTS);
    }

    /** Checks dispersion as well. */
    public static ModelChecks ofCounts(Predictions predictions) {
        return of(predictions, FOR_COUNTS);
    }

    /** Makes only the named checks. Without calibration there is no {@link #loo}, and no conditional is asked for. */
    public static ModelChecks of(Predictions predictions, List<String> names) {
        Checks.require(FOR_COUNTS.containsAll(names), "checks must be among %s, but are %s", FOR_COUNTS, names);
        Optional<Loo> loo = names.contains(Check.CALIBRATION)
                ? Optional.of(Loo.of(predictions)).filter(found -> Double.isFinite(found.elpd()))
                : Optional.empty();
        List<Check> checks = new ArrayList<>();
        if (predictions.size() < FEWEST_ROWS) {
            names.forEach(name -> checks.add(Check.skipped(name, "there are too few observations")));
            return new ModelChecks(checks, loo);
        }
        List<String> ofScores = new ArrayList<>(names);
        ofScores.removeIf(Check.CALIBRATION::equals);
        ScoreChecks scores = new ScoreChecks(predictions, ofScores);
        for (String name : names) {
            checks.add(name.equals(Check.CALIBRATION) ? calibration(loo) : scores.check(name));
        }
        return new ModelChecks(checks, loo);
    }

    /** Checks that a model made in its own way. */
    public static ModelChecks of(List<Check> checks) {
        return new ModelChecks(checks, Optional.empty());
    }

    private static Check calibration(Optional<Loo> loo) {
        return loo.flatMap(found -> Calibration.of(found.pits()))
                .map(evidence -> evidence.toCheck(Check.CALIBRATION))
                .orElse(Check.skipped(Check.CALIBRATION, "there are no usable leave-one-out predictions"));
    }

    public List<Check> checks() {
        return checks;
    }

    /** The leave-one-out score, unless it was not asked for or is not finite. */
    public Optional<Loo> loo() {
        return loo;
    }

    /** Whether no check failed, which also holds if all were skipped. */
    public boolean passed() {
        return checks.stream().noneMatch(Check::failed);
    }
}
