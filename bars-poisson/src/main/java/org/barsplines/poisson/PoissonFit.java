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
import org.barsplines.core.glm.internal.FamilyPredictions;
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
    private final double tempering;

    /** A fit of counts. */
    PoissonFit(CurveFit fit, GlmPrior prior, CountsModel model) {
        super(fit);
        trials = null;
        tempering = 1;
        runaway = runaway(prior);
        Supplier<FamilyPredictions> predictions = new Lazy<>(() -> new FamilyPredictions(model, fit));
        checks = new Lazy<>(() -> predictions.get().modelChecks());
        rows = new Lazy<>(() -> predictions.get().rowChecks(checks.get()));
    }

    /** A fit of event times, which allowed for how their trials differ unless that is null. */
    PoissonFit(CurveFit fit, GlmPrior prior, EventTimes events, double tempering, @Nullable TrialNoise noise) {
        super(fit);
        trials = noise == null ? null : noise.variation;
        this.tempering = tempering;
        runaway = runaway(prior);
        checks = new Lazy<>(() -> noise != null
                ? TrialDrift.check(events)
                : tempering > 1
                        ? ModelChecks.of(
                                List.of(Check.skipped(Check.DISPERSION, "the fit measures it from the bursts")))
                        : WindowCounts.check(events, fit.curve().splines().all()));
        rows = () -> new RowChecks(new int[0], new double[0], Optional.empty());
    }

    private static double runaway(GlmPrior prior) {
        return prior == GlmPrior.BIC ? 5 : 2;
    }

    /** How the trials differ, if the fit allowed for that. */
    public Optional<TrialVariation> trialVariation() {
        return Optional.ofNullable(trials);
    }

    /** How many times as much as Poisson's the fit took the counts of events to vary, for bursts; at least 1. */
    public double tempering() {
        return tempering;
    }

    /** Whether the model suits the data, and for counts its leave-one-out score. */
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
