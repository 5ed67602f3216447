/**
 * Products of factors as functions: their values on columns of data, and their means over uniform inputs, from which
 * sensitivity follows.
 */
@NullMarked
package org.barsplines.tbass.internal.surface;

import org.jspecify.annotations.NullMarked;
