/**
 * Natural cubic splines as immutable values: {@link Knots} on the unit interval, the {@link Domain} that maps x to it,
 * the {@link Design} of the data's positions, and the {@link Spline} itself.
 */
@NullMarked
package org.barsplines.core.spline;

import org.jspecify.annotations.NullMarked;
