/**
 * Makes draws comparable. The model fixes neither the shapes' labels nor their shift and scale, so draws get common
 * labels and frames before they are summarised or diagnosed.
 */
@NullMarked
package org.barsplines.msim.internal.alignment;

import org.jspecify.annotations.NullMarked;
