/** Turns a plug-in's curve model into a command. */
@NullMarked
package org.barsplines.cli.internal.plugin;

import org.jspecify.annotations.NullMarked;
