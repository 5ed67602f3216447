/**
 * How chains travel among knot sets: {@link KnotMoves} gives the proposals, {@link KnotKernel} the spread of new
 * positions, and {@link KnotStart} the first set.
 */
@NullMarked
package org.barsplines.core.knots;

import org.jspecify.annotations.NullMarked;
