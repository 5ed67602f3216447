/** Builds the offline HTML report. Java chooses what to plot, and report.js draws it. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.report;
