/** What the text of one cell means, and how large an input may be. */
@org.jspecify.annotations.NullMarked
package org.barsplines.data.internal.cell;
