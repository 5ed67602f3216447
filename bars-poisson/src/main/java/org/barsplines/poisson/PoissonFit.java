package org.barsplines.poisson;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.jspecify.annotations.Nullable;

/** A fitted rate: events per trial and unit of x, or per unit of exposure. */
public final class PoissonFit extends CurveFit {
    static final String TOTAL = "total_count";
    /** How many times the peak an end may reach. The walk damps a runaway end, so it shows at a lower height. */
    private final double runaway;

    private final Supplier<Domain> range = new Lazy<>(this::findRange);
    private final Supplier<ModelChecks> checks;
    private final Supplier<RowChecks> rows;
    private final @Nullable TrialVariation trials;

    /** The bins are null for event times. */
    PoissonFit(CurveFit fit, GlmPrior prior, @Nullable PooledBins bins, @Nullable TrialVariation trials) {
        super(fit);
        this.trials = trials;
        runaway = prior == GlmPrior.BIC ? 5 : 2;
        if (bins == null) {
            checks = () -> ModelChecks.of(List.of(Check.skipped(Check.DISPERSION, "pooled event times have no rows")));
            rows = () -> new RowChecks(new int[0], new double[0], Optional.empty());
        } else {
            Supplier<CountPredictions> predictions = new Lazy<>(() -> new CountPredictions(bins, fit));
            Supplier<ModelChecks> made = new Lazy<>(() -> ModelChecks.ofCounts(predictions.get()));
            checks = made;
            rows = new Lazy<>(() -> new RowChecks(
                    bins.order, predictions.get().residuals(), made.get().loo()));
        }
    }

    /** How the trials differ, if the fit allowed for that. */
    public Optional<TrialVariation> trialVariation() {
        return Optional.ofNullable(trials);
    }

    /** Whether the model suits the counts, and its leave-one-out score. For event times every check is skipped. */
    public ModelChecks modelChecks() {
        return checks.get();
    }

    /** Each count's residual and leave-one-out score, and whether it is an outlier. Event times have no rows. */
    public RowChecks rowChecks() {
        return rows.get();
    }

    /** The domain, but only up to an outer bin's centre if a steep rate explodes beyond it. */
    @Override
    public Domain range() {
        return range.get();
    }

    private Domain findRange() {
        Domain domain = design().domain();
        double limit = runaway * peak().height().mean();
        return new Domain(
                curve().at(domain.lower()).mean() <= limit
                        ? domain.lower()
                        : design().span().lower(),
                curve().at(domain.upper()).mean() <= limit
                        ? domain.upper()
                        : design().span().upper());
    }

    /** The expected number of events in the whole data set. */
    public Sample totalCount() {
        return Objects.requireNonNull(scalars().get(TOTAL));
    }
}
