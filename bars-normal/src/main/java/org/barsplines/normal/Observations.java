package org.barsplines.normal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.jspecify.annotations.Nullable;

/** Points (x, y) in any order, ties allowed. A point of weight w has noise variance σ²/w. Immutable. */
public final class Observations {
    final double[] x;
    final double[] y;
    final double @Nullable [] weights;

    final Map<String, double[]> covariates;

    private Observations(double[] x, double[] y, double @Nullable [] weights, Map<String, double[]> covariates) {
        this.covariates = covariates;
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
                Map.of());
    }

    public Observations withWeights(double[] precisions) {
        Checks.sameLength("weights", precisions, x.length);
        return new Observations(x, y, Checks.allPositive("weights", precisions), covariates);
    }

    /** Adds a linear term: the mean becomes the curve plus a coefficient times these values. */
    public Observations withCovariate(String name, double[] values) {
        Checks.sameLength(name, values, x.length);
        Checks.require(!covariates.containsKey(name), "two covariates are named '%s'", name);
        Map<String, double[]> extended = new LinkedHashMap<>(covariates);
        extended.put(name, Checks.allFinite(name, values));
        return new Observations(x, y, weights, extended);
    }

    /** The rows in order of y, and then of weight. */
    int[] orderOfResponse() {
        if (weights == null) {
            return Sorting.order(y);
        }
        int[] byWeight = Sorting.order(weights);
        return Arrays.stream(Sorting.order(Sorting.permute(y, byWeight)))
                .map(i -> byWeight[i])
                .toArray();
    }

    Observations permuted(int[] order) {
        Map<String, double[]> others = new LinkedHashMap<>(covariates);
        others.replaceAll((name, values) -> Sorting.permute(values, order));
        return new Observations(
                Sorting.permute(x, order),
                Sorting.permute(y, order),
                weights == null ? null : Sorting.permute(weights, order),
                others);
    }

    public int size() {
        return x.length;
    }
}
