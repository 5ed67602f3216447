/** A battery of fits, compared set by set with a recording and with mgcv. */
@org.jspecify.annotations.NullMarked
package org.barsplines.bench.battery;
