/** {@code bars tbass}. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.tbass;
