/** Uses a saved model on new data. */
@org.jspecify.annotations.NullMarked
package org.barsplines.cli.internal.predict;
