/**
 * The moves between sets of basis functions, with their Hastings terms. They draw on the prior and never see the
 * response.
 */
@NullMarked
package org.barsplines.tbass.internal.proposal;

import org.jspecify.annotations.NullMarked;
