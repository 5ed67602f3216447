/**
 * The probability of curves under a fitted mixture, with their shapes and coefficients integrated out. It classifies
 * new traces and chooses the number of shapes.
 */
@NullMarked
package org.barsplines.msim.internal.evidence;

import org.jspecify.annotations.NullMarked;
