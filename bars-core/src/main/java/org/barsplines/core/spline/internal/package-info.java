/** The basis, and the sums of the data against it. */
@org.jspecify.annotations.NullMarked
package org.barsplines.core.spline.internal;
