package org.barsplines.normal.internal;

import org.barsplines.core.spline.internal.BasisPiece;
import org.barsplines.core.spline.internal.MomentTree;

/**
 * The power sums of steady rows' innovations, from those of the unfiltered columns. A value enters the next few rows
 * with the filter's weights, so a new filter needs no new tree.
 */
final class InnovationSums implements FilteredRows.Sums {
    private final FilteredRows rows;
    private final double[][] columns;
    private final MomentTree unfiltered;
    private final double gap;

    /** Σ weight·d^p over the rows that a value enters, which lie d beyond it. */
    private final double[] ahead;

    /** The rows have no ties, and weights and precisions of 1. The tree is that of the columns. */
    InnovationSums(FilteredRows rows, double[][] columns, MomentTree unfiltered) {
        this.rows = rows;
        this.columns = columns;
        this.unfiltered = unfiltered;
        gap = rows.meanGap();
        ahead = rows.steadyMoments(gap);
    }

    @Override
    public double[] over(int from, int to, double centre) {
        double[] sums = unfiltered.over(from, to, centre);
        for (int column = 0; from < to && column < columns.length; column++) {
            int at = BasisPiece.WEIGHT_MOMENTS + 4 * column;
            FilteredRows.convolve(sums, at, 1, ahead[0], ahead[1], ahead[2], ahead[3]);
            addCrossing(from, 1, columns[column], centre, sums, at);
            addCrossing(to, -1, columns[column], centre, sums, at);
        }
        return sums;
    }

    /** Adds a multiple of what the values before a row give to it and to later ones. */
    private void addCrossing(int row, double multiple, double[] column, double centre, double[] sums, int at) {
        for (int beyond = 0; beyond < rows.lags; beyond++) {
            double term = 0;
            for (int lag = beyond + 1; lag <= rows.lags; lag++) {
                term += multiple * rows.weight(lag, rows.steadyFrom) * column[row + beyond - lag];
            }
            double s = rows.x[row - 1] + (beyond + 1) * gap - centre;
            for (int power = 0; power < 4; power++, term *= s) {
                sums[at + power] += term;
            }
        }
    }
}
