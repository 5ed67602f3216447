package org.barsplines.core.mcmc;

/**
 * An immutable structure with its score, and whatever work a likelihood wants to keep with it.
 *
 * @param <S> the structure
 */
public interface Scored<S> {
    S structure();

    /** The log marginal likelihood, up to a constant that all structures share. */
    double score();
}
