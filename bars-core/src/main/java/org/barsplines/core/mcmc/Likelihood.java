package org.barsplines.core.mcmc;

import java.util.Objects;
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
     * Scores a structure. If a state holds parameters beside its structure, the result has those of {@code current}, or
     * else their starting values. In no other way may it depend on {@code current}, which is there to save work.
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

    /** The same likelihood, with the parameters of a state in place of their starting values. */
    default Likelihood<S, F, D> given(F start) {
        Likelihood<S, F, D> whole = this;
        // Scored afresh, since it may hold another chain's scratch space.
        F own = Objects.requireNonNullElse(score(start.structure(), start, Double.NEGATIVE_INFINITY), start);
        return new Likelihood<>() {
            @Override
            public @Nullable F score(S structure, @Nullable F current, double floor) {
                return whole.score(structure, current == null ? own : current, floor);
            }

            @Override
            public D draw(F state, RandomGenerator random) {
                return whole.draw(state, random);
            }
        };
    }

    /** Draws the coefficients from their posterior given the structure. */
    D draw(F state, RandomGenerator random);
}
