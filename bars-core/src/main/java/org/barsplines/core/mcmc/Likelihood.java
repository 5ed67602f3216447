package org.barsplines.core.mcmc;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Scores a structure with its coefficients integrated out, and draws the coefficients given it. An instance serves
 * one chain, so it may keep scratch space.
 *
 * @param <S> the structure
 * @param <F> a scored structure, which is the state of the chain
 * @param <D> a draw of the coefficients
 */
public interface Likelihood<S, F extends Scored<S>, D> {
    /**
     * Scores a structure. The score must not depend on {@code current}, which is only there to save work.
     *
     * @param current the chain's state, or null if there is none
     * @param floor a lower score will be rejected, so the work may stop as soon as the score is known to be lower
     * @return null if the structure has probability zero, or if the work stopped early
     */
    @Nullable
    F score(S structure, @Nullable F current, double floor);

    /** Scores a structure from scratch; null if it has probability zero. */
    default @Nullable F score(S structure) {
        return score(structure, null, Double.NEGATIVE_INFINITY);
    }

    /**
     * Called before each step. A likelihood whose scores are conditional on a parameter of its own may update that
     * here, by any move that leaves its posterior invariant, and return the same structure scored anew.
     */
    default F refresh(F state, RandomGenerator random) {
        return state;
    }

    /**
     * Sets the parameters that {@link #refresh} samples to about their best for this structure, and returns it scored
     * anew. Only searches for a start call this, so it need not leave any distribution invariant.
     */
    default F tune(F state) {
        return state;
    }

    /** A cheaper likelihood that is close to this one around a state and any given earlier; null if there is none. */
    default @Nullable Surrogate<S, F, ?> surrogate(F near) {
        return null;
    }

    /** Draws the coefficients from their posterior given the structure. */
    D draw(F state, RandomGenerator random);
}
