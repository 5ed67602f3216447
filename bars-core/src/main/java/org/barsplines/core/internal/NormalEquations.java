package org.barsplines.core.internal;

import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * B'WB and B'Wy for one knot set, assembled from a {@link MomentTree}. Immutable; the parts of intervals that a move
 * left alone are shared with the equations it started from, so a move costs O(log n + k).
 */
public final class NormalEquations implements Equations {
    private static final int GRAM_SIZE = 16;

    private final Knots knots;
    private final double[][] moments;
    /** For each interval, its four band rows followed by four elements of B'Wy for each response. */
    private final double[][] parts;

    /** Assembles the equations, reusing what it can of earlier ones on the same tree. */
    public NormalEquations(MomentTree tree, Knots knots, @Nullable NormalEquations earlier) {
        this.knots = knots;
        moments = new double[knots.size() + 1][];
        parts = new double[knots.size() + 1][];
        int head = 0;
        int tail = 0;
        if (earlier != null) {
            // A part depends on the three knots at each side of it.
            head = Math.max(0, sharedFirst(earlier.knots) - 2);
            tail = Math.min(parts.length - head, Math.max(0, sharedLast(earlier.knots) - 2));
            share(earlier, 0, 0, head);
            share(earlier, earlier.parts.length - tail, parts.length - tail, tail);
        }
        int twin = head;
        for (int j = head; j < parts.length - tail; j++) {
            if (earlier != null) {
                while (twin < earlier.knots.size() && earlier.knots.edge(twin) < knots.edge(j)) {
                    twin++;
                }
                if (sameEdges(j, earlier.knots, twin, 0, 1)) {
                    moments[j] = earlier.moments[twin];
                    if (sameEdges(j, earlier.knots, twin, -2, 3)) {
                        parts[j] = earlier.parts[twin];
                        continue;
                    }
                }
            }
            if (moments[j] == null) {
                moments[j] = tree.between(knots.edge(j), knots.edge(j + 1));
            }
            parts[j] = part(new BasisPiece(knots, j), moments[j], tree.responseCount());
        }
    }

    private int sharedFirst(Knots other) {
        int most = Math.min(knots.size(), other.size());
        int count = 0;
        while (count < most && knots.edge(count + 1) == other.edge(count + 1)) {
            count++;
        }
        return count;
    }

    private int sharedLast(Knots other) {
        int most = Math.min(knots.size(), other.size());
        int count = 0;
        while (count < most && knots.edge(knots.size() - count) == other.edge(other.size() - count)) {
            count++;
        }
        return count;
    }

    private void share(NormalEquations earlier, int from, int to, int count) {
        for (int i = 0; i < count; i++) {
            moments[to + i] = earlier.moments[from + i];
            parts[to + i] = earlier.parts[from + i];
        }
    }

    private boolean sameEdges(int interval, Knots other, int twin, int from, int to) {
        for (int offset = from; offset <= to; offset++) {
            if (knots.edge(interval + offset) != other.edge(twin + offset)) {
                return false;
            }
        }
        return true;
    }

    private static double[] part(BasisPiece piece, double[] moments, int responses) {
        double[] part = new double[GRAM_SIZE + 4 * responses];
        piece.addGram(moments, part, 0);
        for (int r = 0; r < responses; r++) {
            piece.addProjection(moments, BasisPiece.WEIGHT_MOMENTS + 4 * r, part, GRAM_SIZE + 4 * r);
        }
        return part;
    }

    @Override
    public @Nullable Cholesky factor(double[] band) {
        return BandedCholesky.of(band);
    }

    /** B'WB, as a new band for {@link BandedCholesky}. */
    @Override
    public double[] gram() {
        double[] band = new double[4 * (knots.size() + 2)];
        for (int j = 0; j < parts.length; j++) {
            double[] part = parts[j];
            int at = 4 * BasisPiece.firstFunction(j);
            if (at + GRAM_SIZE > band.length) {
                for (int i = 0; at + i < band.length; i++) {
                    band[at + i] += part[i];
                }
                continue;
            }
            // Only the ten entries of the triangle, written out since this is the step's hottest loop.
            band[at] += part[0];
            band[at + 1] += part[1];
            band[at + 2] += part[2];
            band[at + 3] += part[3];
            band[at + 4] += part[4];
            band[at + 5] += part[5];
            band[at + 6] += part[6];
            band[at + 8] += part[8];
            band[at + 9] += part[9];
            band[at + 12] += part[12];
        }
        return band;
    }

    @Override
    public double[] projection(int response) {
        double[] sum = new double[knots.size() + 2];
        int offset = GRAM_SIZE + 4 * response;
        for (int j = 0; j < parts.length; j++) {
            double[] part = parts[j];
            int at = BasisPiece.firstFunction(j);
            sum[at] += part[offset];
            sum[at + 1] += part[offset + 1];
            if (at + 2 < sum.length) {
                sum[at + 2] += part[offset + 2];
            }
            if (at + 3 < sum.length) {
                sum[at + 3] += part[offset + 3];
            }
        }
        return sum;
    }
}
