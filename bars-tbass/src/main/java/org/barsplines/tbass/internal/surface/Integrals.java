package org.barsplines.tbass.internal.surface;

import java.util.BitSet;
import java.util.List;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.Surface;

/** Means of factors and of their products, for independent uniform inputs. */
public final class Integrals {
    private Integrals() {}

    public static double mean(Surface.Term term, List<Input> inputs) {
        double mean = term.coefficient();
        for (Factor factor : term.factors()) {
            mean *= mean(factor, inputs.get(factor.input()));
        }
        return mean;
    }

    public static double mean(Factor factor, Input input) {
        if (factor instanceof Factor.Hinge hinge) {
            Input.Continuous range = (Input.Continuous) input;
            double end = hinge.scale() > 0 ? range.max() : range.min();
            return hinge.value(end) / 2 * Math.abs(end - hinge.knot()) / (range.max() - range.min());
        }
        return meanProduct(factor, factor, input);
    }

    /** The mean of the product of two factors of the same input. */
    public static double meanProduct(Factor first, Factor second, Input input) {
        if (input instanceof Input.Categorical labels) {
            BitSet both = ((Factor.Levels) first).members();
            both.and(((Factor.Levels) second).members());
            return (double) both.cardinality() / labels.levels().size();
        }
        Input.Continuous range = (Input.Continuous) input;
        Factor.Hinge a = (Factor.Hinge) first;
        Factor.Hinge b = (Factor.Hinge) second;
        double from = Math.max(a.scale() > 0 ? a.knot() : range.min(), b.scale() > 0 ? b.knot() : range.min());
        double to = Math.min(a.scale() > 0 ? range.max() : a.knot(), b.scale() > 0 ? range.max() : b.knot());
        if (from >= to) {
            return 0;
        }
        // Both are linear from one end to the other.
        double sum =
                a.value(from) * (2 * b.value(from) + b.value(to)) + a.value(to) * (b.value(from) + 2 * b.value(to));
        return sum / 6 * (to - from) / (range.max() - range.min());
    }
}
