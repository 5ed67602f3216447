/** The commands that fit one curve: their options, results and saved form. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.curve;
