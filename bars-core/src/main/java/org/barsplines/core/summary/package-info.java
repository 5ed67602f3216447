/**
 * From draws to answers, for any model: {@link Draws} by chain, the {@link Sample} of one quantity, estimates with
 * intervals, and {@link Diagnostics} of convergence.
 */
@NullMarked
package org.barsplines.core.summary;

import org.jspecify.annotations.NullMarked;
