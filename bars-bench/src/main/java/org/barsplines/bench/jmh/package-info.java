/** Micro-benchmarks of the hot code. */
@org.jspecify.annotations.NullMarked
package org.barsplines.bench.jmh;
