package org.barsplines.core.term.internal;

import java.util.Arrays;
import org.barsplines.core.spline.internal.BasisPiece;
import org.barsplines.core.spline.internal.MomentTree;

/** Where rows are filtered alike, their sums follow from plain power sums, which cost a third as much. */
final class SteadySums implements FilteredRows.Sums {
    /** The unsteady rows are taken singly in every query. */
    private static final int MOST_UNSTEADY = 8;

    private final FilteredRows rows;
    private final MomentTree innovations;

    /** Σ weight·d^p over the lags of a steady row, which lie d from it. */
    private final double[] moments;

    SteadySums(FilteredRows rows) {
        this.rows = rows;
        moments = rows.steadyMoments(-rows.meanGap());
        double[][] responses = new double[rows.responses.length][];
        Arrays.setAll(responses, r -> rows.responses[r].clone());
        for (double[] response : responses) {
            for (int i = 0; i < response.length; i++) {
                response[i] /= rows.precisions[i];
            }
        }
        innovations = new MomentTree(rows.x, rows.precisions, responses);
    }

    static boolean suit(FilteredRows rows) {
        return rows.steadyFrom <= MOST_UNSTEADY && rows.steadyFrom < rows.x.length - 1;
    }

    @Override
    public double[] over(int from, int to, double centre) {
        int steady = Math.min(to, Math.max(from, rows.steadyFrom));
        double[] plain = innovations.over(steady, to, centre);
        double[] sums = new double[rows.width()];
        for (int i = 0; i < FilteredRows.FORM; i++) {
            sums[i] = plain[(i >> 2) + (i & 3)];
        }
        System.arraycopy(plain, BasisPiece.WEIGHT_MOMENTS, sums, FilteredRows.FORM, sums.length - FilteredRows.FORM);
        FilteredRows.convolve(sums, moments[0], moments[1], moments[2], moments[3]);
        if (from < steady) {
            rows.add(from, steady, centre, sums, 0);
        }
        return sums;
    }
}
