/** A fit's predictions of its own rows, for the checks of the model. */
@NullMarked
package org.barsplines.tbass.internal.check;

import org.jspecify.annotations.NullMarked;
