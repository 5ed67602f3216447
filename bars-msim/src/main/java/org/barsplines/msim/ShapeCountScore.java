package org.barsplines.msim;

/**
 * How well one number of shapes does. Lower is better, and only differences mean anything.
 *
 * @param shapeCount the number of shapes
 * @param bic BIC, with every trace's shape and coefficients integrated out; this makes the choice
 * @param flic a reconstruction of the paper's FLIC, for comparison
 */
public record ShapeCountScore(int shapeCount, double bic, double flic) {}
