package org.barsplines.msim;

import java.util.Collections;
import java.util.List;
import org.barsplines.core.internal.Checks;

/**
 * How closely correlated noise compares a trace with a shape. It is read off the traces before the fit, and is in the
 * sampler's units; see {@link TracePriors}.
 *
 * @param bins the most points that a trace keeps; a longer one is averaged down
 * @param edges the x at which one stretch ends and the next begins, in increasing order
 * @param excess for each stretch, the variance that its points are allowed beyond those of a usual one
 */
public record Resolution(int bins, List<Double> edges, List<Double> excess) {
    public Resolution {
        Checks.atLeast("the number of bins", bins, 2);
        edges = List.copyOf(edges);
        excess = List.copyOf(excess);
        Checks.require(
                excess.size() == edges.size() + 1 && excess.stream().allMatch(variance -> variance >= 0),
                "each stretch must have one variance that is not negative");
    }

    /** With noise of one size along x. */
    public static Resolution even(int bins) {
        return new Resolution(bins, List.of(), List.of(0.0));
    }

    public double excessAt(double x) {
        int found = Collections.binarySearch(edges, x);
        return excess.get(found < 0 ? -found - 1 : found + 1);
    }
}
