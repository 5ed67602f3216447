package org.barsplines.core.spline.internal;

import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** The least-squares system of one basis, B′QB and B′Qy, for noise of precision Q. Immutable. */
public interface Equations {
    /** B′QB, as a new band. */
    BandMatrix gram();

    /** B′Qy for one of the responses. */
    double[] projection(int response);

    /** Gives the equations of some data on any knots. */
    @FunctionalInterface
    interface Source {
        /** Earlier equations, whose work may be reused, must be from this source and of the same kind of basis. */
        Equations on(Basis basis, Knots knots, @Nullable Equations earlier);
    }
}
