/** From bytes to rows of text: containers, encodings, delimiters and dialects. */
@org.jspecify.annotations.NullMarked
package org.barsplines.data.internal.row;
