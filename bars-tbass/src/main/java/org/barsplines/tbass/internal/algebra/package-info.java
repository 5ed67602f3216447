/**
 * The linear algebra of a weighted regression on mostly zero columns: Gram matrices, in Java or through jblas, and a
 * Cholesky factor that gains or loses a column cheaply. It knows nothing of hinges.
 */
@NullMarked
package org.barsplines.tbass.internal.algebra;

import org.jspecify.annotations.NullMarked;
