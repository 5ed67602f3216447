package org.barsplines.core.mcmc;

/**
 * A proposed structure.
 *
 * @param <S> the structure
 * @param structure where the chain would go
 * @param logHastings ln q(current | candidate) − ln q(candidate | current), with any Jacobian, for unordered sets
 */
public record Candidate<S>(S structure, double logHastings) {}
