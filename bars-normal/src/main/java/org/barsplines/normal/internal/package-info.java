/** The noise of Normal rows: its kernels, and the rows' equations under it. */
@org.jspecify.annotations.NullMarked
package org.barsplines.normal.internal;
