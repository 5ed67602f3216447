package org.barsplines.normal;

import org.barsplines.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/** Points (x, y) in any order, ties allowed. A point of weight w has noise variance σ²/w. Immutable. */
public final class Observations {
    final double[] x;
    final double[] y;
    final double @Nullable [] weights;

    private Observations(double[] x, double[] y, double @Nullable [] weights) {
        this.x = x;
        this.y = y;
        this.weights = weights;
    }

    public static Observations of(double[] x, double[] y) {
        Checks.sameLength("y", y, x.length);
        return new Observations(
                Checks.allFinite("x", x),
                Checks.each("y", y, value -> Math.abs(value) <= 1e300, "a finite number, at most 1e300 in size"),
                null);
    }

    public Observations withWeights(double[] precisions) {
        Checks.sameLength("weights", precisions, x.length);
        return new Observations(x, y, Checks.allPositive("weights", precisions));
    }

    public int size() {
        return x.length;
    }
}
