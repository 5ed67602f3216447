/** What the commands that fit a model share: options, the course of a run, and its files. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.fit;
