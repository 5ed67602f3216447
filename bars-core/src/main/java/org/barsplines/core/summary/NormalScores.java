package org.barsplines.core.summary;

import org.hipparchus.special.Erf;

/** The Normal quantiles that stand in for the ranks of a sample. */
final class NormalScores {
    /** Every quantity of a run has the same number of draws, so the last table nearly always serves. */
    private static volatile NormalScores last = new NormalScores(0);

    private final double[] scores;

    private NormalScores(int size) {
        scores = new double[size];
        for (int rank = 1; rank <= size / 2; rank++) {
            scores[rank - 1] = score(rank, size);
            scores[size - rank] = -scores[rank - 1];
        }
    }

    static NormalScores of(int size) {
        NormalScores table = last;
        if (table.scores.length != size) {
            table = new NormalScores(size);
            last = table;
        }
        return table;
    }

    /** The score of equal values that take the places from one, counted from 0, to another (exclusive). */
    double ofTies(int from, int to) {
        return (to - from) % 2 == 1 ? scores[from + (to - from) / 2] : score((from + 1 + to) / 2.0, scores.length);
    }

    private static double score(double rank, int size) {
        return Math.sqrt(2) * Erf.erfInv(2 * (rank - 0.375) / (size + 0.25) - 1);
    }
}
