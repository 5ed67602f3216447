/** The files and parameters of the original programs, barsP and barsN. */
@NullMarked
package org.barsplines.cli.internal.classic;

import org.jspecify.annotations.NullMarked;
