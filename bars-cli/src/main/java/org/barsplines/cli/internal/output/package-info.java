/** Writes results as CSV and JSON, whole or not at all. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.output;
