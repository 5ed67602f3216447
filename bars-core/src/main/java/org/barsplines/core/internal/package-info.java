/** Numerical tools, which know nothing of splines or chains. */
@org.jspecify.annotations.NullMarked
package org.barsplines.core.internal;
