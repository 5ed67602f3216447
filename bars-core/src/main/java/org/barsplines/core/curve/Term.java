package org.barsplines.core.curve;

import org.barsplines.core.spline.Design;

/**
 * One curve of a model that has several.
 *
 * @param name as it was given; "x" for the first
 * @param design that of its input
 */
public record Term(String name, Design design) {}
