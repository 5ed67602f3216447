/** {@code bars msim}. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.msim;
