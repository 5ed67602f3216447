/** What the models of one curve share: settings, results and saved form. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.curve;
