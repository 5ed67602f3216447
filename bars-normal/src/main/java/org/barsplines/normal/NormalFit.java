package org.barsplines.normal;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.summary.Sample;

/** A fitted regression curve. */
public final class NormalFit extends CurveFit {
    static final String SIGMA = "sigma";

    /** A kind of noise in a smaller share of the draws hardly moves the curve. */
    private static final double LEAST_SHARE = 0.2;

    private final boolean oneSided;
    private final Supplier<ModelChecks> checks;
    private final Supplier<RowChecks> rows;

    NormalFit(CurveFit fit, NormalModel model) {
        super(fit);
        oneSided = !model.withheld.isEmpty();
        boolean exact = model.isStraight() || fit.warnings().contains(NormalModel.EXACT);
        Supplier<NormalPredictions> predictions = new Lazy<>(() -> new NormalPredictions(model, fit));
        checks = new Lazy<>(() -> exact
                ? ModelChecks.of(List.of(Check.skipped(Check.TAILS, "the curve leaves no residuals")))
                : ModelChecks.of(predictions.get()));
        rows = new Lazy<>(() -> new RowChecks(
                model.termSet().order(),
                exact ? new double[model.y.length] : predictions.get().standardisedResiduals(),
                checks.get().loo()));
    }

    /** Whether heavy tails and a varying size were left out of the choice, since they would bias the mean of this y. */
    public boolean isOneSided() {
        return oneSided;
    }

    /** Whether the data chose one of those, which then kept the curve from the mean. */
    boolean discardsOneSide() {
        return !noise().asked().isForced()
                && OneSided.BIASED.stream().anyMatch(kind -> noise().probability(kind) > LEAST_SHARE)
                && OneSided.leans(IntStream.range(0, design().size())
                        .mapToDouble(rows.get()::residual)
                        .toArray());
    }

    /** Whether the model suits the data, and its leave-one-out score. */
    public ModelChecks modelChecks() {
        return checks.get();
    }

    /** Each observation's residual and leave-one-out score, and whether it is an outlier. */
    public RowChecks rowChecks() {
        return rows.get();
    }

    /**
     * The standard deviation of the noise at a point of weight 1. Where that varies, this is its root mean square over
     * the data, and with heavy tails it is the scale of Student's t.
     */
    public Sample sigma() {
        return Objects.requireNonNull(scalars().get(SIGMA));
    }
}
