package org.barsplines.core.term.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.jspecify.annotations.Nullable;

/** The prior on a term's coefficients for every knot set, at fixed values of its own parameters. Immutable. */
public interface Shrinkage {
    /** A flat prior, for the papers' scores. */
    Shrinkage NONE = knots -> Ridge.flat(Basis.NATURAL, knots);

    /** The prior on these knots; null if there is none. */
    @Nullable
    Penalty penalty(Knots knots);

    /** The log prior density of its own parameters. */
    default double logDensity(Knots knots) {
        return 0;
    }

    /** A symmetric proposal for those; null if it leads nowhere. */
    default @Nullable Shrinkage step(RandomGenerator random) {
        return null;
    }

    /** Rising scales to try in search of a start, in one series for each form that it has. */
    default List<Stream<Shrinkage>> scan(Knots knots) {
        return List.of();
    }

    /** Whether the term is a level alone. Its knots then follow their prior, ready for a switch. */
    default boolean isFlat() {
        return false;
    }
}
