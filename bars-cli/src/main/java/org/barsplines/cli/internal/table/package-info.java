/** Reads tables as people save them, and refuses what it would have to guess. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.table;
