package org.barsplines.normal;

import org.barsplines.core.internal.Checks;
import org.barsplines.core.term.Terms;
import org.jspecify.annotations.Nullable;

/** Points (x, y) in any order, ties allowed. A point of weight w has noise variance σ²/w. Immutable. */
public final class Observations {
    final double[] x;
    final double[] y;
    final double @Nullable [] weights;

    final Terms terms;

    private Observations(double[] x, double[] y, double @Nullable [] weights, Terms terms) {
        this.terms = terms;
        this.x = x;
        this.y = y;
        this.weights = weights;
    }

    public static Observations of(double[] x, double[] y) {
        Checks.sameLength("y", y, x.length);
        return new Observations(
                Checks.allFinite("x", x),
                Checks.each("y", y, value -> Math.abs(value) <= 1e300, "a finite number, at most 1e300 in size"),
                null,
                Terms.curve());
    }

    public Observations withWeights(double[] precisions) {
        Checks.sameLength("weights", precisions, x.length);
        return new Observations(x, y, Checks.allPositive("weights", precisions), terms);
    }

    /** Adds a linear term: the mean becomes the curve plus a coefficient times these values. */
    public Observations withCovariate(String name, double[] values) {
        Checks.sameLength(name, values, x.length);
        return withTerms(terms.covariate(name, values));
    }

    /** Replaces the terms of the mean, which are one free curve at first. */
    public Observations withTerms(Terms others) {
        return new Observations(x, y, weights, others);
    }

    public int size() {
        return x.length;
    }
}
