/** Builds one HTML page that works offline. Java chooses what to plot, and a script in the page draws it. */
@org.jspecify.annotations.NullMarked
package org.barsplines.report;
