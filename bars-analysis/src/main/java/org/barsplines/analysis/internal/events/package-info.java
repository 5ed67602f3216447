/** Poisson BARS on event times as a model. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.events;
