/**
 * A curve model for exponential families. Given a {@link Family}, {@link GlmModel} scores knots by BIC at the maximum
 * that banded IRLS finds, stops early where a duality bound shows that a move will be rejected, and draws coefficients.
 */
@NullMarked
package org.barsplines.core.glm;

import org.jspecify.annotations.NullMarked;
