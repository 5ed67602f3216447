package org.barsplines.poisson;

import java.util.Objects;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;

/** A fitted rate: events per trial and unit of x, or per unit of exposure. */
public final class PoissonFit extends CurveFit {
    static final String TOTAL = "total_count";
    /** How many times the peak an end may reach. The walk damps a runaway end, so it shows at a lower height. */
    private final double runaway;

    PoissonFit(CurveFit fit, GlmPrior prior) {
        super(fit);
        runaway = prior == GlmPrior.BIC ? 5 : 2;
    }

    /** The domain, but only up to an outer bin's centre if a steep rate explodes beyond it. */
    @Override
    public Domain range() {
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
