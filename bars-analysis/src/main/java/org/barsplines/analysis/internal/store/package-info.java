/** Result folders and saved models, written whole or not at all. */
@org.jspecify.annotations.NullMarked
package org.barsplines.analysis.internal.store;
