package org.barsplines.core.noise;

import java.util.Arrays;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.spline.Design;

/** How the distinct values of x are spaced, in units of their median gap. */
public final class Gaps {
    /** Months, and times that were rounded, still count as evenly spaced. */
    private static final double SLACK = 0.15;

    private final double[] before;
    private final boolean even;
    private final int replicates;

    private Gaps(double[] before, int replicates) {
        this.before = before;
        this.replicates = replicates;
        even = Arrays.stream(before).skip(1).allMatch(gap -> gap == 1);
    }

    /** The gaps of a design. */
    public static Gaps of(Design design) {
        double[] x = design.distinctPositions();
        double[] gaps = new double[x.length];
        Arrays.setAll(gaps, i -> i == 0 ? Double.POSITIVE_INFINITY : x[i] - x[i - 1]);
        double median = Selection.select(gaps.clone(), (x.length - 2) / 2);
        Arrays.setAll(gaps, i -> Math.abs(gaps[i] / median - 1) < SLACK ? 1 : gaps[i] / median);
        return new Gaps(gaps, design.size() - x.length);
    }

    /** The number of distinct x. */
    public int size() {
        return before.length;
    }

    /** The distance from the distinct x before this one; infinite for the first. */
    public double before(int index) {
        return before[index];
    }

    /** Whether every gap is 1. */
    public boolean areEven() {
        return even;
    }

    /** Whether some x has several observations. */
    public boolean hasTies() {
        return replicates > 0;
    }

    /** The observations beyond the first at each x. */
    public int replicates() {
        return replicates;
    }
}
