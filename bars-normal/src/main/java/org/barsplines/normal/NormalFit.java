package org.barsplines.normal;

import java.util.Objects;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.summary.Sample;

/** A fitted regression curve. */
public final class NormalFit extends CurveFit {
    static final String SIGMA = "sigma";
    static final String COEFFICIENT = "beta_";

    NormalFit(CurveFit fit) {
        super(fit);
    }

    /** A covariate's coefficient. The curve is the mean where all covariates are zero. */
    public Sample coefficient(String covariate) {
        Sample sample = scalars().get(COEFFICIENT + covariate);
        if (sample == null) {
            throw new InvalidInputException("the fit has no covariate '" + covariate + "'");
        }
        return sample;
    }

    /** The standard deviation of the noise at a point of weight 1. */
    public Sample sigma() {
        return Objects.requireNonNull(scalars().get(SIGMA));
    }
}
