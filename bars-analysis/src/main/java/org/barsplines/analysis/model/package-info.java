/**
 * What a model implements in order to be used from every front end. Start at {@link
 * org.barsplines.analysis.model.Model}.
 */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.model;
