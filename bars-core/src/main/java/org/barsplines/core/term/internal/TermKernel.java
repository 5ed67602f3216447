package org.barsplines.core.term.internal;

import java.util.random.RandomGenerator;

/** Moves one term's knots and shrinkage. An instance serves one chain. */
public interface TermKernel {
    /** Takes about so many steps. The coefficients stay integrated out, unless their prior does not allow that. */
    TermState run(TermState state, int steps, RandomGenerator random);

    /** The same for a term that holds its coefficients, which it leaves with new ones. */
    TermState update(TermState state, int steps, RandomGenerator random);

    /** Ends any adaptation. */
    default void endWarmup() {}
}
