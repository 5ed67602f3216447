/**
 * From a table and named settings to results, saved models and predictions. Start at {@link
 * org.barsplines.analysis.Analysis}.
 */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis;
