package org.barsplines.core.check;

import org.barsplines.core.internal.Checks;

/** The runs of rows that share an x. */
final class Ties {
    private final double[] positions;
    private final int size;
    private final int runs;

    Ties(double[] positions, int size) {
        if (positions.length > 0) {
            Checks.sameLength("positions", positions, size);
        }
        this.positions = positions;
        this.size = size;
        int count = 0;
        for (int row = 0; row < size; row = end(row)) {
            count++;
        }
        runs = count;
    }

    int runs() {
        return runs;
    }

    /** The first row after this one's run. */
    int end(int row) {
        int end = row + 1;
        while (end < positions.length && positions[end] == positions[row]) {
            end++;
        }
        return end;
    }

    /** One score for each run, standard Normal if those of its rows are. */
    double[] pooled(double[] scores) {
        if (runs == size) {
            return scores;
        }
        double[] pooled = new double[runs];
        int from = 0;
        for (int run = 0; run < runs; run++) {
            int to = end(from);
            for (int row = from; row < to; row++) {
                pooled[run] += scores[row];
            }
            pooled[run] /= Math.sqrt(to - from);
            from = to;
        }
        return pooled;
    }
}
