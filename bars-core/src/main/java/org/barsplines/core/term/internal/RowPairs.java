package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.internal.DesignMatrix;
import org.barsplines.core.spline.internal.Equations;
import org.barsplines.core.spline.internal.SplineBasis;

/**
 * The pairs of a term's distinct positions at which rows are neighbours in the noise. Under a filter B′QB is a sum over
 * those, and they are few where positions recur, as the months of a season or the visits of a study do. Immutable.
 */
final class RowPairs {
    private final int lags;
    private final double[] positions;
    private final int[] identity;

    /** The distinct position of each row. */
    private final int[] places;

    /** For each row and then each lag from 0, its pair. */
    private final int[] slots;

    private final int[] firsts;
    private final int[] seconds;

    RowPairs(Design design, int lags) {
        this.lags = lags;
        positions = design.distinctPositions();
        identity = IntStream.range(0, positions.length).toArray();
        double[] all = design.positions();
        int[] order = design.order();
        places = new int[all.length];
        for (int i = 0, place = 0; i < all.length; i++) {
            place += all[i] > positions[place] ? 1 : 0;
            places[order[i]] = place;
        }
        long[] keys = new long[places.length * (lags + 1)];
        Arrays.setAll(keys, at -> {
            int row = at / (lags + 1);
            return (long) places[row] * positions.length + places[Math.max(0, row - at % (lags + 1))];
        });
        long[] distinct = Arrays.stream(keys).sorted().distinct().toArray();
        slots = Arrays.stream(keys)
                .mapToInt(key -> Arrays.binarySearch(distinct, key))
                .toArray();
        firsts = Arrays.stream(distinct)
                .mapToInt(key -> (int) (key / positions.length))
                .toArray();
        seconds = Arrays.stream(distinct)
                .mapToInt(key -> (int) (key % positions.length))
                .toArray();
    }

    /** The equations under a banded Q, given Q times each column. */
    Equations.Source under(BandMatrix precision, List<double[]> weighedColumns) {
        double[] weights = new double[firsts.length];
        for (int row = 0; row < places.length; row++) {
            for (int lag = 0; lag <= Math.min(lags, row); lag++) {
                weights[slots[row * (lags + 1) + lag]] += precision.get(row - lag, row) * (lag == 0 ? 0.5 : 1);
            }
        }
        List<double[]> pooled = weighedColumns.stream().map(this::pooled).toList();
        return (basis, knots, earlier) -> {
            DesignMatrix matrix = new DesignMatrix(new SplineBasis(basis, knots, null), positions, identity);
            int order = matrix.columns();
            double[] half = new double[order * order];
            for (int pair = 0; pair < weights.length; pair++) {
                matrix.addProducts(firsts[pair], matrix, seconds[pair], weights[pair], half, 0, order);
            }
            return new Given(
                    BandMatrix.plusTranspose(half, order),
                    pooled.stream().map(matrix::project).toList());
        };
    }

    private double[] pooled(double[] column) {
        double[] sums = new double[positions.length];
        for (int row = 0; row < places.length; row++) {
            sums[places[row]] += column[row];
        }
        return sums;
    }

    /** Equations that share no work with others. */
    record Given(BandMatrix products, List<double[]> projections) implements Equations {
        @Override
        public BandMatrix gram() {
            return products.copy();
        }

        @Override
        public double[] projection(int response) {
            return projections.get(response).clone();
        }
    }
}
