/** The course of a run: one fit or many groups, and the files and words that all models share. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.run;
