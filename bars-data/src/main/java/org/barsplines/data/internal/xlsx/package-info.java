/** Workbooks, as ECMA-376 defines them. */
@org.jspecify.annotations.NullMarked
package org.barsplines.data.internal.xlsx;
