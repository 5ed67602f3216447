package org.barsplines.core.glm;

import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.term.Terms;

/** The rows of a {@link ResponseFamily}, in any order. Immutable. */
public final class Responses {
    final double[] x;
    final double[] y;
    final double[] sizes;
    final Terms terms;

    private Responses(double[] x, double[] y, double[] sizes, Terms terms) {
        this.x = x;
        this.y = y;
        this.sizes = sizes;
        this.terms = terms;
    }

    /** Rows of size 1, under one free curve. */
    public static Responses of(double[] x, double[] y) {
        Checks.sameLength("y", y, x.length);
        return new Responses(
                Checks.allFinite("x", x), Checks.allFinite("y", y), Vectors.filled(x.length, 1), Terms.curve());
    }

    /** Each row's size, such as its trials. */
    public Responses withSizes(double[] others) {
        Checks.sameLength("sizes", others, x.length);
        return new Responses(x, y, Checks.allPositive("sizes", others), terms);
    }

    public Responses withTerms(Terms others) {
        return new Responses(x, y, sizes, others);
    }
}
