package org.barsplines.core.internal;

import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * B'WB and B'Wy for one knot set, assembled from a {@link MomentTree}. Immutable; the parts of intervals that a move
 * left alone are shared with the equations it started from, so a move costs O(log n + k).
 */
public final class NormalEquations {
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
        int twin = 0;
        for (int j = 0; j < parts.length; j++) {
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

    /** B'WB, as a new band for {@link BandedCholesky}. */
    public double[] gram() {
        return assemble(0, 4);
    }

    /** B'Wy for one of the tree's responses. */
    public double[] projection(int response) {
        return assemble(GRAM_SIZE + 4 * response, 1);
    }

    private double[] assemble(int offset, int rowLength) {
        double[] sum = new double[rowLength * (knots.size() + 2)];
        for (int j = 0; j < parts.length; j++) {
            double[] part = parts[j];
            int at = rowLength * BasisPiece.firstFunction(j);
            int length = Math.min(4 * rowLength, sum.length - at);
            for (int i = 0; i < length; i++) {
                sum[at + i] += part[offset + i];
            }
        }
        return sum;
    }
}
