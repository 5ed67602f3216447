/**
 * One trace in the sampler's units, and its density under a shape with a and b integrated out. All the other parts
 * build on this.
 */
@NullMarked
package org.barsplines.msim.internal.curve;

import org.jspecify.annotations.NullMarked;
