package org.barsplines.core.internal.noise;

import java.util.ArrayList;
import java.util.List;
import org.barsplines.core.internal.BasisPiece;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Equations;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.SplineBasis;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * The equations of one knot set under correlated noise. Rows whose lags lie within one knot interval come from a
 * {@link FilteredTree}. The few that reach back across a knot are taken singly, and widen the band. Immutable.
 */
final class FilteredEquations implements Equations {
    private final FilteredTree tree;
    private final SplineBasis basis;
    private final Span[] spans;
    private final List<Crossing> crossings = new ArrayList<>();

    /**
     * The rows of one knot interval.
     *
     * @param sums those of the tree
     * @param part four band rows, followed by four elements of each projection
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Span(int from, int to, double[] sums, double[] part) {}

    /** A row with what it sees of the basis functions, from the first that it touches. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Crossing(int row, int first, double[] values) {}

    /** Reuses what it can of earlier equations on the same tree. */
    @SuppressWarnings("ReferenceEquality") // A basis shares the very pieces that a move left alone.
    FilteredEquations(FilteredTree tree, Knots knots, @Nullable FilteredEquations earlier) {
        this.tree = tree;
        basis = new SplineBasis(knots, earlier == null ? null : earlier.basis);
        spans = new Span[basis.intervals()];
        int twin = 0;
        for (int j = 0; j < spans.length; j++) {
            Span same = null;
            if (earlier != null) {
                Knots old = earlier.basis.knots();
                while (twin < old.size() && old.edge(twin) < knots.edge(j)) {
                    twin++;
                }
                same = old.edge(twin) == knots.edge(j) && old.edge(twin + 1) == knots.edge(j + 1)
                        ? earlier.spans[twin]
                        : null;
                spans[j] = same != null && earlier.basis.piece(twin) == basis.piece(j) ? same : span(j, same);
            } else {
                spans[j] = span(j, null);
            }
            for (int row = spans[j].from; row < firstWithin(spans[j].from, spans[j].to); row++) {
                crossings.add(crossing(row, j));
            }
        }
    }

    private int firstWithin(int from, int to) {
        return from == 0 ? 0 : Math.min(to, from + tree.weights.length - 1);
    }

    private Span span(int interval, @Nullable Span sameRows) {
        BasisPiece piece = basis.piece(interval);
        int from = interval == 0 ? 0 : spans[interval - 1].to;
        int to = sameRows != null
                ? sameRows.to
                : interval == spans.length - 1
                        ? tree.x.length
                        : Sorting.countBelow(tree.x, basis.knots().get(interval));
        double[] sums = sameRows != null ? sameRows.sums : tree.over(firstWithin(from, to), to, piece.centre());
        double[] part = new double[sums.length];
        piece.addForm(sums, part);
        for (int at = FilteredTree.FORM; at < sums.length; at += 4) {
            piece.addProjection(sums, at, part, at);
        }
        return new Span(from, to, sums, part);
    }

    private Crossing crossing(int row, int interval) {
        int lags = Math.min(row, tree.weights.length - 1);
        int first = BasisPiece.firstFunction(intervalOf(row - lags, interval));
        double[] values = new double
                [BasisPiece.firstFunction(interval) + basis.piece(interval).count() - first];
        for (int lag = 0; lag <= lags; lag++) {
            int j = intervalOf(row - lag, interval);
            basis.piece(j)
                    .addValues(tree.x[row - lag], tree.weights[lag][row], values, BasisPiece.firstFunction(j) - first);
        }
        return new Crossing(row, first, values);
    }

    private int intervalOf(int row, int latest) {
        int interval = latest;
        while (spans[interval].from > row) {
            interval--;
        }
        return interval;
    }

    /** It lacks the crossing rows, which {@link #factor} adds. */
    @Override
    public double[] gram() {
        return gather(0, FilteredTree.FORM, 4);
    }

    private double[] gather(int offset, int length, int perFunction) {
        double[] sum = new double[perFunction * basis.dimension()];
        for (int j = 0; j < spans.length; j++) {
            double[] part = spans[j].part;
            int at = perFunction * BasisPiece.firstFunction(j);
            for (int i = Math.min(length, sum.length - at) - 1; i >= 0; i--) {
                sum[at + i] += part[offset + i];
            }
        }
        return sum;
    }

    @Override
    public @Nullable Cholesky factor(double[] band) {
        int width = 4;
        for (Crossing crossing : crossings) {
            width = Math.max(width, crossing.values.length);
        }
        double[] wide = new double[width * basis.dimension()];
        for (int i = 0; i < band.length; i++) {
            wide[width * (i >> 2) + (i & 3)] = band[i];
        }
        for (Crossing crossing : crossings) {
            double[] values = crossing.values;
            for (int a = 0; a < values.length; a++) {
                double weighted = tree.precisions[crossing.row] * values[a];
                int at = width * (crossing.first + a) - a;
                for (int b = a; b < values.length; b++) {
                    wide[at + b] += weighted * values[b];
                }
            }
        }
        return WideCholesky.of(wide, width);
    }

    @Override
    public double[] projection(int response) {
        double[] sum = gather(FilteredTree.FORM + 4 * response, 4, 1);
        for (Crossing crossing : crossings) {
            for (int a = 0; a < crossing.values.length; a++) {
                sum[crossing.first + a] += tree.responses[response][crossing.row] * crossing.values[a];
            }
        }
        return sum;
    }
}
