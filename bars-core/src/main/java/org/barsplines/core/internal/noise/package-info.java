/** The updates of the noise given residuals, and the linear algebra that correlated noise needs. */
@NullMarked
package org.barsplines.core.internal.noise;

import org.jspecify.annotations.NullMarked;
