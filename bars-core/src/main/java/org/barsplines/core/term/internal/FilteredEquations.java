package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.BasisPiece;
import org.barsplines.core.spline.internal.Equations;
import org.barsplines.core.spline.internal.Parts;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/**
 * The equations of one knot set under correlated noise. Rows whose lags lie within one knot interval come from their
 * {@linkplain FilteredTree sums}. The few that reach back across a knot are taken singly, and widen the band.
 * Immutable.
 */
final class FilteredEquations implements Equations {
    private final FilteredRows rows;
    private final FilteredTree tree;
    private final SplineBasis basis;
    private final Span[] spans;
    private final List<Crossing> crossings = new ArrayList<>();

    private final BandMatrix gram;
    private final double[][] projections;

    /**
     * The rows of one knot interval.
     *
     * @param sums those of the tree
     * @param part their share of the equations, as {@link Parts} has it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Span(int from, int to, double[] sums, double[] part) {}

    /** A row with what it sees of the basis functions, from the first that it touches. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Crossing(int row, int first, double[] values) {}

    /** Reuses what it can of earlier equations on the same tree. */
    @SuppressWarnings("ReferenceEquality") // A basis shares the very pieces that a move left alone.
    FilteredEquations(
            FilteredRows rows, FilteredTree tree, Basis kind, Knots knots, @Nullable FilteredEquations earlier) {
        this.rows = rows;
        this.tree = tree;
        basis = new SplineBasis(kind, knots, earlier == null ? null : earlier.basis);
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
        int widest = 4;
        for (Crossing crossing : crossings) {
            widest = Math.max(widest, crossing.values.length);
        }
        double[][] parts = new double[spans.length][];
        Arrays.setAll(parts, j -> spans[j].part);
        gram = withCrossings(new BandMatrix(basis.dimension(), widest).plus(1, kind.gram(knots, parts)));
        projections = new double[rows.responses.length][];
        for (int response = 0; response < projections.length; response++) {
            projections[response] = project(response, kind.projection(knots, parts, response));
        }
    }

    private int firstWithin(int from, int to) {
        return from == 0 ? 0 : Math.min(to, from + rows.lags);
    }

    private Span span(int interval, @Nullable Span sameRows) {
        BasisPiece piece = basis.piece(interval);
        int from = interval == 0 ? 0 : spans[interval - 1].to;
        int to = sameRows != null
                ? sameRows.to
                : interval == spans.length - 1
                        ? rows.x.length
                        : Sorting.countBelow(rows.x, basis.knots().get(interval));
        double[] sums = sameRows != null ? sameRows.sums : tree.over(firstWithin(from, to), to, piece.centre());
        return new Span(from, to, sums, piece.partOfForm(sums));
    }

    private Crossing crossing(int row, int interval) {
        int lags = Math.min(row, rows.lags);
        int first = basis.function(intervalOf(row - lags, interval), 0);
        double[] values =
                new double[basis.function(interval, 0) + basis.piece(interval).count() - first];
        for (int lag = 0; lag <= lags; lag++) {
            int j = intervalOf(row - lag, interval);
            basis.piece(j).addValues(rows.x[row - lag], rows.weight(lag, row), values, basis.function(j, 0) - first);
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

    private BandMatrix withCrossings(BandMatrix band) {
        for (Crossing crossing : crossings) {
            double[] values = crossing.values;
            for (int a = 0; a < values.length; a++) {
                double weighted = rows.precisions[crossing.row] * values[a];
                for (int b = a; b < values.length; b++) {
                    band.add(crossing.first + a, crossing.first + b, weighted * values[b]);
                }
            }
        }
        return band;
    }

    @Override
    public BandMatrix gram() {
        return gram.copy();
    }

    @Override
    public double[] projection(int response) {
        return projections[response].clone();
    }

    /** Adds the crossings to the projection of the spans. */
    private double[] project(int response, double[] sum) {
        for (Crossing crossing : crossings) {
            for (int a = 0; a < crossing.values.length; a++) {
                sum[crossing.first + a] += rows.responses[response][crossing.row] * crossing.values[a];
            }
        }
        return sum;
    }
}
