/** The terms of a model's predictor: curves, and covariates beside them. */
package org.barsplines.core.term;
