/** Reading the values of settings. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.setting;
