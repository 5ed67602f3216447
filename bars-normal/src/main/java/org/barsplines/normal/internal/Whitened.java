package org.barsplines.normal.internal;

import java.util.Objects;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/** Columns of data under noise whose filter and precisions are known: all that a knot step needs of them. Immutable. */
public final class Whitened {
    private final double[][] products;
    private final @Nullable MomentTree independent;
    private final @Nullable FilteredRows filtered;
    private final FilteredRows.@Nullable Sums sums;

    /**
     * The precisions are those of the rows' innovations.
     *
     * @param unweighted the columns' own tree, if there are no weights; it may spare the making of another
     */
    Whitened(
            Points points,
            @Nullable Filter filter,
            double[] precisions,
            double[][] columns,
            @Nullable MomentTree unweighted) {
        products = new double[columns.length][columns.length];
        double[][] innovations = new double[columns.length][];
        double[][] responses = new double[columns.length][];
        for (int j = 0; j < columns.length; j++) {
            innovations[j] = points.innovations(points.weighted(columns[j]), filter);
            double[] weighted = new double[precisions.length];
            for (int i = 0; i < weighted.length; i++) {
                weighted[i] = precisions[i] * innovations[j][i];
            }
            for (int l = 0; l <= j; l++) {
                products[j][l] = Moments.blockedDot(weighted, innovations[l]);
                products[l][j] = products[j][l];
            }
            responses[j] = points.pooled(weighted);
        }
        double[] pooled = points.averaged(precisions);
        independent = filter == null ? momentTree(points, pooled, responses) : null;
        filtered = filter == null ? null : new FilteredRows(points, filter, pooled, responses);
        sums = filtered == null ? null : sums(filtered, columns, points.gaps.hasTies() ? null : unweighted);
    }

    private static FilteredRows.Sums sums(FilteredRows rows, double[][] columns, @Nullable MomentTree unweighted) {
        if (!SteadySums.suit(rows)) {
            return new FilteredTree(rows);
        }
        return new SteadySums(
                rows,
                unweighted != null && areOnes(rows.precisions)
                        ? new InnovationSums(rows, columns, unweighted)
                        : SteadySums.gather(rows));
    }

    private static boolean areOnes(double[] values) {
        for (double value : values) {
            if (value != 1) {
                return false;
            }
        }
        return true;
    }

    private static MomentTree momentTree(Points points, double[] precisions, double[][] responses) {
        double[] weights = new double[precisions.length];
        for (int tie = 0; tie < weights.length; tie++) {
            double scale = precisions[tie] * points.tieRoots[tie];
            weights[tie] = scale * points.tieRoots[tie];
            for (double[] response : responses) {
                response[tie] /= scale;
            }
        }
        return new MomentTree(points.x, weights, responses);
    }

    /** a′Qb for two of the columns. */
    public double product(int first, int second) {
        return products[first][second];
    }

    /** The equations of a knot set. Earlier ones, if given, must have come from here. */
    public Equations equations(Knots knots, @Nullable Equations earlier) {
        return filtered != null && sums != null
                ? new FilteredEquations(filtered, sums, knots, (FilteredEquations) earlier)
                : new NormalEquations(Objects.requireNonNull(independent), knots, (NormalEquations) earlier);
    }
}
