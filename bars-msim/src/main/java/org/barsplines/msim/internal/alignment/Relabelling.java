package org.barsplines.msim.internal.alignment;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.msim.internal.chain.RawDraw;

/** Gives the shapes of all draws common labels, the largest group first, by matching each draw to their consensus. */
public final class Relabelling {
    private static final int ROUNDS = 3;

    /** For each draw, the common label of each of its own. */
    final int[][] labels;
    /** For each curve, the share of draws in which it has each common label. */
    public final double[][] probabilities;

    Relabelling(List<RawDraw> draws) {
        int shapes = draws.get(0).shapes.size();
        RawDraw best = Collections.min(draws, Comparator.comparingDouble(draw -> draw.variance));
        labels = new int[draws.size()][];
        double[][] consensus =
                average(List.of(best), new int[][] {IntStream.range(0, shapes).toArray()});
        for (int round = 0; round < ROUNDS; round++) {
            double[][] reference = largestFirst(consensus);
            Arrays.setAll(labels, d -> match(draws.get(d), reference));
            consensus = average(draws, labels);
        }
        probabilities = consensus;
    }

    private static double[][] average(List<RawDraw> draws, int[][] labels) {
        double[][] counts = new double[draws.get(0).curves()][labels[0].length];
        for (int d = 0; d < draws.size(); d++) {
            for (int i = 0; i < counts.length; i++) {
                counts[i][labels[d][draws.get(d).label(i)]]++;
            }
        }
        Arrays.stream(counts).forEach(row -> Arrays.setAll(row, k -> row[k] / draws.size()));
        return counts;
    }

    private static double[][] largestFirst(double[][] consensus) {
        double[] sizes = new double[consensus[0].length];
        Arrays.setAll(
                sizes, k -> -Arrays.stream(consensus).mapToDouble(row -> row[k]).sum());
        int[] order = Sorting.order(sizes);
        return Arrays.stream(consensus).map(row -> Sorting.permute(row, order)).toArray(double[][]::new);
    }

    /** The assignment of greatest agreement, by dynamic programming over the sets of labels already given out. */
    private static int[] match(RawDraw draw, double[][] reference) {
        int shapes = reference[0].length;
        double[][] agreement = new double[shapes][shapes];
        for (int i = 0; i < reference.length; i++) {
            for (int k = 0; k < shapes; k++) {
                agreement[draw.label(i)][k] += reference[i][k];
            }
        }
        double[] best = new double[1 << shapes];
        int[] lastGiven = new int[best.length];
        for (int given = 1; given < best.length; given++) {
            best[given] = -1;
            for (int k = 0; k < shapes; k++) {
                double total =
                        (given >> k & 1) == 0 ? -1 : best[given ^ (1 << k)] + agreement[Integer.bitCount(given) - 1][k];
                if (total > best[given]) {
                    best[given] = total;
                    lastGiven[given] = k;
                }
            }
        }
        int[] labels = new int[shapes];
        for (int own = shapes - 1, given = best.length - 1; own >= 0; given ^= 1 << labels[own--]) {
            labels[own] = lastGiven[given];
        }
        return labels;
    }
}
