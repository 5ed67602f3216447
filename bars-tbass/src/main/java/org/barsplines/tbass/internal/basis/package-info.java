/**
 * The structure that is sampled, a set of basis functions, and its prior.
 */
@NullMarked
package org.barsplines.tbass.internal.basis;

import org.jspecify.annotations.NullMarked;
