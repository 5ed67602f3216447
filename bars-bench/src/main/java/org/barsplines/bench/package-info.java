/** Benchmarks and studies. docs/performance.md and docs/validation.md hold their results. */
@org.jspecify.annotations.NullMarked
package org.barsplines.bench;
