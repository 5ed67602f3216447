/** The commands, which turn arguments into settings and results into lines on a terminal. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal;
