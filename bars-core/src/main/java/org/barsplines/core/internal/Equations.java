package org.barsplines.core.internal;

import org.jspecify.annotations.Nullable;

/** The least-squares system of one knot set, B′QB and B′Qy, for noise of precision Q. */
public interface Equations {
    /** A new band for {@link #factor}, to which a prior's precision may be added first. */
    double[] gram();

    /** Factors the system from that band; null if it is singular. */
    @Nullable
    Cholesky factor(double[] band);

    /** B′Qy for one of the responses. */
    double[] projection(int response);
}
