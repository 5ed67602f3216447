package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A cheap likelihood that is close to a true one, for {@link Subchains}. Its scores may be off by a constant. It may
 * {@linkplain #refresh refresh} the true likelihood's parameters too, but only by moves that are reversible.
 *
 * @param <S> the structure
 * @param <F> a structure scored by the true likelihood
 * @param <G> one scored by this
 */
public interface Surrogate<S, F extends Scored<S>, G extends Scored<S>> extends Likelihood<S, G, S> {
    /** About how many of its steps cost as much as one true step. It must not depend on a clock. */
    double cheapness();

    /** Takes over a true state, with the parameters as they stand; null if it has probability zero here. */
    @Nullable
    G shadow(F state);

    /**
     * Hands its latest state back to the true likelihood, which adopts the parameters unless the result is null.
     *
     * @param from the true state that was shadowed
     * @return null if the true score is below the floor
     */
    @Nullable
    F lift(G end, F from, double floor);

    /** A surrogate has no coefficients of its own. */
    @Override
    default S draw(G state, RandomGenerator random) {
        return state.structure();
    }
}
