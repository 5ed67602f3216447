/**
 * What all the models share. Start with {@code mcmc} for the sampler, {@code curve} for fitting one curve, and {@code
 * summary} for reading a posterior. This package itself holds only the exception for unusable data or settings.
 */
@NullMarked
package org.barsplines.core;

import org.jspecify.annotations.NullMarked;
