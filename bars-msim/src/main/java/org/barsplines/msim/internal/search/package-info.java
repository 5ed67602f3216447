/** Short runs that choose the kind of noise and the number of shapes, and find where the chains start. */
@NullMarked
package org.barsplines.msim.internal.search;

import org.jspecify.annotations.NullMarked;
