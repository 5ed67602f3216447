/** The checks of the model against the traces. */
@NullMarked
package org.barsplines.msim.internal.check;

import org.jspecify.annotations.NullMarked;
