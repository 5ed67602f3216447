package org.barsplines.core.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.core.internal.Checks;

/**
 * The verdict on a model, beside that on its chains. A check fails if its p-value is under {@link Check#THRESHOLD} and
 * the departure is large enough to matter to the intervals. The same predictions always give the same checks.
 */
public final class ModelChecks {
    static final int FEWEST_ROWS = 8;

    private static final List<String> OF_SCORES =
            List.of(Check.CORRELATION, Check.SPREAD, Check.TAILS, Check.SKEWNESS, Check.DISPERSION);
    private static final List<String> FOR_MEASUREMENTS =
            List.of(Check.CORRELATION, Check.SPREAD, Check.TAILS, Check.SKEWNESS, Check.CALIBRATION);
    private static final List<String> FOR_COUNTS =
            List.of(Check.CORRELATION, Check.SPREAD, Check.TAILS, Check.DISPERSION, Check.CALIBRATION);

    private final List<Check> checks;
    private final Optional<Loo> loo;

    private ModelChecks(List<Check> checks, Optional<Loo> loo) {
        this.checks = List.copyOf(checks);
        this.loo = loo;
    }

    /** Checks correlation, spread, tails, skewness and calibration. */
    public static ModelChecks of(Predictions predictions) {
        return of(predictions, FOR_MEASUREMENTS);
    }

    /** Checks dispersion in place of skewness. */
    public static ModelChecks ofCounts(Predictions predictions) {
        return of(predictions, FOR_COUNTS);
    }

    /** Makes only the named checks, with calibration last. Without calibration there is no {@link #loo}. */
    public static ModelChecks of(Predictions predictions, List<String> names) {
        List<String> ofScores = new ArrayList<>(names);
        if (!ofScores.removeIf(Check.CALIBRATION::equals)) {
            return ofScores(predictions, names);
        }
        List<Check> checks = new ArrayList<>(ofScores(predictions, ofScores).checks);
        Optional<Loo> loo = Optional.of(Loo.of(predictions)).filter(found -> Double.isFinite(found.elpd()));
        checks.add(calibration(loo));
        return new ModelChecks(checks, loo);
    }

    /**
     * Makes the named checks, among correlation, spread, tails, skewness and dispersion, which need no more than
     * residuals.
     */
    public static ModelChecks ofScores(Residuals residuals, List<String> names) {
        Checks.require(OF_SCORES.containsAll(names), "checks must be among %s, but are %s", OF_SCORES, names);
        if (residuals.size() < FEWEST_ROWS) {
            return of(names.stream()
                    .map(name -> Check.skipped(name, "there are too few observations"))
                    .toList());
        }
        return of(names.stream().map(new ScoreChecks(residuals, names)::check).toList());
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

    /** The same, but with this check in place of the one of its name. */
    public ModelChecks with(Check other) {
        return new ModelChecks(
                checks.stream()
                        .map(own -> own.name().equals(other.name()) ? other : own)
                        .toList(),
                loo);
    }

    /** The same with one more check. */
    public ModelChecks plus(Check other) {
        return new ModelChecks(Stream.concat(checks.stream(), Stream.of(other)).toList(), loo);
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
