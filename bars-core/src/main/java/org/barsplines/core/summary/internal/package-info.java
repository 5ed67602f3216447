/** How simultaneous bands are built. */
@org.jspecify.annotations.NullMarked
package org.barsplines.core.summary.internal;
