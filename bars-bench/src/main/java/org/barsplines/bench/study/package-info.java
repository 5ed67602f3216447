/** Studies of accuracy and calibration. */
@org.jspecify.annotations.NullMarked
package org.barsplines.bench.study;
