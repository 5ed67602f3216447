/** The ways in which noise may depart from the plain kind, how to ask for them, and what a fit found. */
@NullMarked
package org.barsplines.core.noise;

import org.jspecify.annotations.NullMarked;
