/** How moves are named and counted. */
@org.jspecify.annotations.NullMarked
package org.barsplines.core.mcmc.internal;
