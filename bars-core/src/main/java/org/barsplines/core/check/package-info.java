/**
 * Whether a model suits its data. A fit offers its {@link Predictions}; {@link ModelChecks} tests their residuals and
 * their calibration, and {@link Loo} scores them, so that models can be compared.
 */
@NullMarked
package org.barsplines.core.check;

import org.jspecify.annotations.NullMarked;
