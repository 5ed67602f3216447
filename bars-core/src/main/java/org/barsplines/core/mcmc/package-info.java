/**
 * Reversible-jump MCMC over any structure. {@link ReversibleJump} makes one step from a {@link Likelihood}, a {@link
 * Prior} and a {@link Proposal}; {@link ChainRunner} adds warm-up, thinning, threads and cancellation. Nothing here
 * knows of splines.
 */
@NullMarked
package org.barsplines.core.mcmc;

import org.jspecify.annotations.NullMarked;
