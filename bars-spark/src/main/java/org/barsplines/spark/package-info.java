/** One fit for each group of a DataFrame. */
@NullMarked
package org.barsplines.spark;

import org.jspecify.annotations.NullMarked;
