/** Positive values whose spread grows with their mean. */
package org.barsplines.gamma;
