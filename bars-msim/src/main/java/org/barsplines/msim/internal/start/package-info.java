/**
 * What the traces suggest before any fit: which way they point, priors on their scale, and where each curve starts.
 */
@NullMarked
package org.barsplines.msim.internal.start;

import org.jspecify.annotations.NullMarked;
