/**
 * Fits one free-knot curve under any kind of noise. A {@link CurveModel} supplies the likelihood, {@link CurveSampler}
 * runs the chains, and a {@link CurveFit} gives the posterior of the curve and its features.
 */
@NullMarked
package org.barsplines.core.curve;

import org.jspecify.annotations.NullMarked;
