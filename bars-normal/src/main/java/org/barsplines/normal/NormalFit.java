package org.barsplines.normal;

import java.util.Objects;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.summary.Sample;

/** A fitted regression curve. */
public final class NormalFit extends CurveFit {
    static final String SIGMA = "sigma";

    NormalFit(CurveFit fit) {
        super(fit);
    }

    /** The standard deviation of the noise at a point of weight 1. */
    public Sample sigma() {
        return Objects.requireNonNull(scalars().get(SIGMA));
    }
}
