/** Turns a curve plug-in into a model. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.plugin;
