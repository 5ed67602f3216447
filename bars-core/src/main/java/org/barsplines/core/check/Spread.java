package org.barsplines.core.check;

import java.util.Optional;
import org.barsplines.core.check.Evidence.Clause;

/**
 * Tests whether the absolute scores follow a trend in the rank of x, or differ between blocks of rows. As in Levene's
 * test they are judged by their own variance, so heavy tails are not taken for a changing spread.
 */
final class Spread {
    private static final int MOST_BLOCKS = 8;
    private static final int ROWS_PER_BLOCK = 20;

    /** At this ratio, 95% intervals still hold 92% where the noise is widest. */
    private static final double MATERIAL = 1.25;

    private Spread() {}

    /** The sum of squares between blocks, and the ratio of the largest block's mean to the smallest's. */
    private record Blocks(int count, double between, double ratio) {}

    static Optional<Evidence> of(double[] scores, Ties ties) {
        int n = scores.length;
        double mean = meanSize(scores, 0, n);
        Blocks blocks = blocks(scores, ties, mean);
        if (blocks.count < 2) {
            return Optional.empty();
        }
        double total = 0;
        double alongRank = 0;
        double rankSquares = 0;
        for (int from = 0; from < n; ) {
            int to = ties.end(from);
            double rank = (from + to - n) / 2.0;
            for (; from < to; from++) {
                double deviation = Math.abs(scores[from]) - mean;
                total += deviation * deviation;
                alongRank += rank * deviation;
                rankSquares += rank * rank;
            }
        }
        double trend = alongRank * alongRank / rankSquares;
        return Optional.of(evidence(blocks, TailAreas.varianceRatio(trend, 1, total - trend, n - 2))
                .or(evidence(
                        blocks,
                        TailAreas.varianceRatio(
                                blocks.between, blocks.count - 1, total - blocks.between, n - blocks.count))));
    }

    private static Evidence evidence(Blocks blocks, double pValue) {
        return new Evidence(
                blocks.ratio,
                pValue,
                blocks.ratio >= MATERIAL,
                Clause.of(
                        "the spread of the residuals changes (%.1f times as wide in one stretch as in another)",
                        blocks.ratio),
                Clause.of("the spread of the residuals shows no clear change"));
    }

    private static Blocks blocks(double[] scores, Ties ties, double mean) {
        int n = scores.length;
        int length = n / Math.max(2, Math.min(MOST_BLOCKS, n / ROWS_PER_BLOCK));
        int count = 0;
        double between = 0;
        double widest = 0;
        double narrowest = Double.POSITIVE_INFINITY;
        for (int from = 0; from < n; count++) {
            int to = blockEnd(ties, from, length, n);
            double size = meanSize(scores, from, to);
            between += (to - from) * (size - mean) * (size - mean);
            widest = Math.max(widest, size);
            narrowest = Math.min(narrowest, size);
            from = to;
        }
        return new Blocks(count, between, widest / narrowest);
    }

    /** The boundary between ties that is nearest to the wanted length, and leaves neither side under half of it. */
    private static int blockEnd(Ties ties, int from, int length, int n) {
        int before = from;
        int after = from;
        while (after < Math.min(n, from + length)) {
            before = after;
            after = ties.end(after);
        }
        int end = 2 * (before - from) >= length && from + length - before < after - from - length ? before : after;
        return 2 * (n - end) < length ? n : end;
    }

    private static double meanSize(double[] scores, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(scores[i]);
        }
        return sum / (to - from);
    }
}
