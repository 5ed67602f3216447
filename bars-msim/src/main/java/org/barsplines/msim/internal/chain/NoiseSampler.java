package org.barsplines.msim.internal.chain;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.msim.Departures;
import org.jspecify.annotations.Nullable;

/** The state of a chain's noise, and its update. */
interface NoiseSampler {
    /** Renews the noise of members who have just adopted a match. Its steps may adapt during the warm-up. */
    void update(List<Member> members, boolean warmup, RandomGenerator random);

    /** The square of the σ that is reported. */
    double variance(List<Member> members);

    @Nullable
    Departures departures();

    NoiseSampler copy();
}
