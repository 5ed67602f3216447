/** MSIM as a model. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.msim;
