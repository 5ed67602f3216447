/**
 * The posterior of a curve's warp (ln c, m) under a given shape, which has no closed form: finding its mode,
 * approximating it there, and integrating over it.
 */
@NullMarked
package org.barsplines.msim.internal.warp;

import org.jspecify.annotations.NullMarked;
