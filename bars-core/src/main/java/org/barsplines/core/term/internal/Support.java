package org.barsplines.core.term.internal;

import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Says which knot sets a term's rows can support. The others have probability zero. Immutable. */
public interface Support {
    /** The part of the test that is quick, and comes before the score. */
    boolean allows(Knots knots);

    /** The rest: null if it fails, and otherwise a test that can reuse the work on these knots. */
    default @Nullable Support after(Knots knots) {
        return this;
    }

    /** At most so many knots, and no basis function that the design's points barely touch. */
    static Support of(Design design, int most) {
        return new SupportGuard(design, most);
    }
}
