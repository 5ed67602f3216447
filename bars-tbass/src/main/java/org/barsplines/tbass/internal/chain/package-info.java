/**
 * One chain: reversible-jump moves scored given the rows' weights, and Gibbs sweeps that renew the weights, the
 * variances and ν. It joins all the other parts.
 */
@NullMarked
package org.barsplines.tbass.internal.chain;

import org.jspecify.annotations.NullMarked;
