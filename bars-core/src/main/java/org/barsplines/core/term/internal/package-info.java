/**
 * The engine behind every curve model. A model is its {@link org.barsplines.core.term.internal.TermSet}, the
 * {@link org.barsplines.core.term.internal.Rows} that they predict, and blocks that update the noise.
 */
package org.barsplines.core.term.internal;
