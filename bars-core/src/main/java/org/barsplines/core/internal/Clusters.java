package org.barsplines.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Cuts the draws of one number where their density all but vanishes, at whatever scale, and finds each part's mode. */
public final class Clusters {
    /** The density is judged from the span of a run of neighbouring draws: this share of all, or the fewest. */
    private static final double RUN_SHARE = 0.005;

    private static final int FEWEST_IN_RUN = 10;
    /** A cut needs a density this many times higher on both sides, which is far beyond chance for such runs. */
    private static final double CONTRAST = 12;

    private static final int MOST_SHIFTS = 50;

    private Clusters() {}

    /**
     * Draws that lie together.
     *
     * @param size their number
     * @param from the lowest
     * @param to the highest
     * @param mode where they are densest
     */
    public record Cluster(int size, double from, double to, double mode) {
        public boolean contains(double value) {
            return value >= from && value <= to;
        }

        /** With the draws of a smaller neighbour, and its own mode. */
        public Cluster absorbing(Cluster other) {
            return new Cluster(size + other.size, Math.min(from, other.from), Math.max(to, other.to), mode);
        }
    }

    /** The clusters, largest first. Sorts the array. */
    public static List<Cluster> of(double[] draws) {
        Arrays.sort(draws);
        List<Cluster> found = new ArrayList<>();
        split(draws, Math.max(FEWEST_IN_RUN, (int) (RUN_SHARE * draws.length)), found);
        found.sort(Comparator.comparingInt(Cluster::size).reversed());
        return found;
    }

    private static void split(double[] sorted, int run, List<Cluster> found) {
        int cut = cut(sorted, run);
        if (cut == 0) {
            found.add(new Cluster(sorted.length, sorted[0], sorted[sorted.length - 1], mode(sorted)));
        } else {
            split(Arrays.copyOfRange(sorted, 0, cut), run, found);
            split(Arrays.copyOfRange(sorted, cut, sorted.length), run, found);
        }
    }

    /** The first draw after the widest gap in the deepest dip of the density; 0 if none is deep enough. */
    private static int cut(double[] sorted, int run) {
        double[] spans = new double[Math.max(0, sorted.length - run)];
        Arrays.setAll(spans, i -> sorted[i + run] - sorted[i]);
        double[] tightestAfter = spans.clone();
        for (int i = spans.length - 2; i >= 0; i--) {
            tightestAfter[i] = Math.min(spans[i], tightestAfter[i + 1]);
        }
        double tightestBefore = Double.POSITIVE_INFINITY;
        double contrast = CONTRAST;
        int dip = -1;
        for (int i = 0; i < spans.length; i++) {
            tightestBefore = Math.min(tightestBefore, spans[i]);
            double ratio = spans[i] / Math.max(tightestBefore, tightestAfter[i]);
            // Between two piles of equal draws every ratio is infinite.
            if (ratio > contrast || (dip >= 0 && ratio == contrast && spans[i] > spans[dip])) {
                contrast = ratio;
                dip = i;
            }
        }
        int cut = dip + 1;
        for (int i = cut + 1; dip >= 0 && i <= dip + run; i++) {
            cut = sorted[i] - sorted[i - 1] > sorted[cut] - sorted[cut - 1] ? i : cut;
        }
        return cut;
    }

    /** The top of a kernel estimate of the density, whose kernel is as wide as the shortest half of the draws. */
    private static double mode(double[] sorted) {
        int half = sorted.length / 2;
        int shortest = 0;
        for (int i = 1; i + half < sorted.length; i++) {
            shortest = sorted[i + half] - sorted[i] < sorted[shortest + half] - sorted[shortest] ? i : shortest;
        }
        double reach = (sorted[shortest + half] - sorted[shortest]) / 2;
        double mode = sorted[shortest + half / 2];
        for (int shift = 0; shift < MOST_SHIFTS; shift++) {
            double sum = 0;
            int count = 0;
            for (double value : sorted) {
                if (Math.abs(value - mode) <= reach) {
                    sum += value - mode;
                    count++;
                }
            }
            if (!(Math.abs(sum) > 1e-3 * reach * count)) {
                break;
            }
            mode += sum / count;
        }
        return mode;
    }
}
