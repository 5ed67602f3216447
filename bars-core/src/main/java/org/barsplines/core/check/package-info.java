/**
 * Whether a model suits its data. A fit offers its {@link Predictions}; {@link ModelChecks} tests their residuals and
 * their calibration, and {@link Loo} scores them, so that models can be compared.
 *
 * <p>Each residual becomes a score that is standard Normal if the model is right; a count is given a fixed random place
 * within its own probability. The scores of one posterior draw are independent however many knots were fitted, so each
 * test is made on up to 25 draws, and the median counts. A check with two tests doubles the p-value of the stronger. It
 * fails if that is under {@link Check#THRESHOLD} and the departure is material:
 *
 * <ul>
 *   <li>correlation, at lag 1 and by Ljung–Box up to lag 10, with tied rows pooled: 0.05 at a lag, or 0.15 in sum
 *   <li>spread, as a trend and between up to 8 blocks: a ratio of 1.25
 *   <li>tails, by the largest score and Bonett and Seier's kurtosis: 1% of the sum of squares, a score of 8, or the
 *       kurtosis of t with about 15 degrees of freedom
 *   <li>skewness, of scores that are clipped at 3: 0.5
 *   <li>dispersion of counts, either way: a factor of 1.1
 *   <li>calibration, by Kuiper's test: a gap of 0.05, or of 0.02 in the probability of single trials
 * </ul>
 */
@NullMarked
package org.barsplines.core.check;

import org.jspecify.annotations.NullMarked;
