package org.barsplines.msim;

/**
 * The map from one draw of a shape, which is identified only up to shift and scale, to the common frame:
 * aligned(u) = scale × (g(e^logStretch × u − shift) + offset), in the sampler's units.
 *
 * @param logStretch the stretch of x
 * @param shift the shift of x
 * @param scale the scale of y
 * @param offset the shift of y
 */
public record Frame(double logStretch, double shift, double scale, double offset) {}
