/** Successes out of trials. */
package org.barsplines.binomial;
