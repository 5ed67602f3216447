package org.barsplines.tbass;

import org.barsplines.core.summary.Estimate;

/**
 * How the model sees one row of its data.
 *
 * @param fitted the surface there
 * @param weight the posterior mean of the row's weight V; about 1 for an ordinary row
 * @param outlier whether its residual is larger than Normal noise of the bulk's spread would be likely to give
 */
public record RowFit(Estimate fitted, double weight, boolean outlier) {}
