/** Any family as a command: binomial, gamma, and those of plug-ins. */
package org.barsplines.analysis.internal.family;
