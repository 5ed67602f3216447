/** The laws of tails. */
@org.jspecify.annotations.NullMarked
package org.barsplines.core.noise.internal;
