/** The bars command. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli;
