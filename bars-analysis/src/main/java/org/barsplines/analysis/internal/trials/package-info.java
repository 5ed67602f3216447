/** Decides, once for a whole file, which trials each group of events had. */
package org.barsplines.analysis.internal.trials;
