/**
 * Numerical kernels and checks that the project's own models share: B-spline pieces, the moment tree, the banded
 * Cholesky factor, sorting and random variates. Not API; it may change in any release.
 */
@NullMarked
package org.barsplines.core.internal;

import org.jspecify.annotations.NullMarked;
