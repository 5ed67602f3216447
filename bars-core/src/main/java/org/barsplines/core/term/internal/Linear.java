package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;

/** The covariates, centred and in units of twice their standard deviation. Immutable. */
public final class Linear {
    /** A column is a combination of others if they leave less than this share of its squares. */
    static final double COLLINEAR = 1e-10;

    private final List<String> names;
    private final List<double[]> columns = new ArrayList<>();
    private final double[] centres;
    private final double[] scales;

    /** The columns are in the order of the rows. */
    Linear(List<String> names, Function<String, double[]> given) {
        this.names = names;
        centres = new double[names.size()];
        scales = new double[names.size()];
        for (int j = 0; j < centres.length; j++) {
            double[] column = given.apply(names.get(j)).clone();
            centres[j] = Moments.mean(column);
            // In two steps, so that no square overflows or vanishes.
            double largest = Math.max(Double.MIN_NORMAL, Vectors.largest(Vectors.shift(column, -centres[j])));
            double spread = 2 * Math.sqrt(Moments.variance(Vectors.scale(column, 1 / largest)));
            scales[j] = largest * spread;
            columns.add(Vectors.scale(column, spread > 0 ? 1 / spread : 0));
        }
    }

    /** The first column that is constant or a combination of those before it, if there is one. */
    Optional<String> firstRedundant() {
        List<double[]> orthogonal = new ArrayList<>();
        for (int j = 0; j < size(); j++) {
            double[] left = columns.get(j).clone();
            orthogonal.forEach(earlier -> Vectors.add(left, -Moments.dot(earlier, left), earlier));
            double squares = Moments.dot(left, left);
            if (!(squares > COLLINEAR * left.length)) {
                return Optional.of(names.get(j));
            }
            orthogonal.add(Vectors.scale(left, 1 / Math.sqrt(squares)));
        }
        return Optional.empty();
    }

    public int size() {
        return names.size();
    }

    List<String> names() {
        return names;
    }

    List<double[]> columns() {
        return columns;
    }

    /** Adds the columns times their coefficients to a vector. */
    double[] addTo(double[] vector, double[] coefficients) {
        for (int j = 0; j < coefficients.length; j++) {
            Vectors.add(vector, coefficients[j], columns.get(j));
        }
        return vector;
    }

    /** The coefficients of the columns as they were given, for a response that was divided by this scale. */
    double[] effects(double[] coefficients, double scale) {
        return IntStream.range(0, size())
                .mapToDouble(j -> scale * coefficients[j] / scales[j])
                .toArray();
    }

    /** The term where all covariates are zero, given their effects. */
    double atZero(double[] effects) {
        return -Moments.dot(effects, centres);
    }

    /** A row's value of a covariate as it was given. */
    double given(int covariate, int row) {
        return centres[covariate] + scales[covariate] * columns.get(covariate)[row];
    }
}
