/**
 * Counts acceptance for each kind of move. Proposals name each attempt, a chain counts it once it knows the outcome,
 * and a run adds up its chains. The Metropolis–Hastings step itself knows nothing of this.
 */
@NullMarked
package org.barsplines.core.internal.moves;

import org.jspecify.annotations.NullMarked;
