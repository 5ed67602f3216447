package org.barsplines.core.curve;

import java.util.random.RandomGenerator;
import org.barsplines.core.curve.Spacings.Part;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a run of knots by about as many, free or even, between the same neighbours. Even knots cannot come and go
 * singly, since their neighbours must make room.
 */
final class Respacing implements Proposal<Knots> {
    private static final int LONGEST_RUN = 12;
    private static final Spacings SPACINGS = new Spacings(
            Part.always(Layout.EVEN, 0.6),
            Part.always(Layout.PEAK, 0.2),
            Part.always(Layout.JUMP, 0.06),
            Part.always(Layout.UNIFORM, 0.14));

    @Override
    public @Nullable Candidate<Knots> propose(Knots current, RandomGenerator random) {
        int shorter = 1 + random.nextInt(LONGEST_RUN - 1);
        int change = random.nextInt(2 + shorter / 3);
        boolean grows = random.nextBoolean();
        int removed = shorter + (grows ? 0 : change);
        int added = shorter + (grows ? change : 0);
        // There are as many runs to pick afterwards as before.
        return removed > current.size()
                ? null
                : SPACINGS.replace(current, random.nextInt(current.size() - removed + 1), removed, added, 0, random);
    }
}
