/** Speed beside the peers, and the dense algorithm that stands in for barsP. */
@NullMarked
package org.barsplines.bench.speed;

import org.jspecify.annotations.NullMarked;
