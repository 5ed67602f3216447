/** The noise of a curve model: its setting, its part in the results, and its saved form. */
@NullMarked
package org.barsplines.analysis.internal.noise;

import org.jspecify.annotations.NullMarked;
