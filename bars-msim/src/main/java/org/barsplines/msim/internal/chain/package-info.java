/**
 * One chain. A sweep renews the shapes by BARS, then each curve's shape and coefficients, then the shares and σ². Its
 * draws have the chain's own labels and frames.
 */
@NullMarked
package org.barsplines.msim.internal.chain;

import org.jspecify.annotations.NullMarked;
