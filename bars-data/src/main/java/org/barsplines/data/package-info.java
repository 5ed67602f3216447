/**
 * Reads tables as people save them, refuses what it would have to guess, and writes CSV and JSON. Start at {@link
 * org.barsplines.data.Data}.
 */
@org.jspecify.annotations.NullMarked
package org.barsplines.data;
