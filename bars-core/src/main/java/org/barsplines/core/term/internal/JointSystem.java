package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.DesignMatrix;

/** The posterior of a change in all coefficients, to second order: those of each spline, and then the covariates'. */
final class JointSystem {
    private final Values values;
    private final Linear linear;
    private final List<DesignMatrix> matrices = new ArrayList<>();

    /** Where each spline's coefficients start, then the covariates', and last their number. */
    private final int[] starts;

    private final double[] predictor;
    private final Rows.WorkingData working;
    private final BandMatrix precision;
    private final double[] gradient;

    /** The working data are taken about the given predictor. */
    JointSystem(Values values, double[] about) {
        this.values = values;
        linear = values.terms.linear();
        int curves = values.terms.curves();
        starts = new int[curves + 2];
        for (int term = 0; term < curves; term++) {
            Penalty penalty = values.state(term).marginal().penalty();
            matrices.add(values.terms.spline(term).matrix(penalty.basis(), penalty.knots()));
            starts[term + 1] = starts[term] + matrices.get(term).columns();
        }
        starts[curves + 1] = starts[curves] + linear.size();
        predictor = values.predictor();
        working = values.rows.about(about);
        precision = working.precision().isDiagonal() ? sparseGram() : denseGram();
        double[] pull = working.precision().times(Vectors.add(about.clone(), -1, predictor));
        gradient = project(Vectors.add(pull, 1, working.gradient()));
        addPriors();
    }

    private int size() {
        return starts[starts.length - 1];
    }

    private double[] part(double[] vector, int block) {
        return Arrays.copyOfRange(vector, starts[block], starts[block + 1]);
    }

    /** Xδ. */
    private double[] times(double[] change) {
        double[] sum = linear.addTo(new double[predictor.length], part(change, matrices.size()));
        for (int term = 0; term < matrices.size(); term++) {
            double[] own = part(change, term);
            if (Vectors.largest(own) > 0) {
                Vectors.add(sum, 1, matrices.get(term).times(own));
            }
        }
        return sum;
    }

    /** X′v. */
    private double[] project(double[] vector) {
        return DoubleStream.concat(
                        matrices.stream().flatMapToDouble(matrix -> Arrays.stream(matrix.project(vector))),
                        linear.columns().stream().mapToDouble(column -> Moments.dot(column, vector)))
                .toArray();
    }

    private BandMatrix denseGram() {
        BandMatrix gram = new BandMatrix(size(), size());
        for (int j = 0; j < size(); j++) {
            double[] column = project(working.precision().times(times(Vectors.unit(size(), j))));
            for (int i = 0; i <= j; i++) {
                gram.add(i, j, column[i]);
            }
        }
        return gram;
    }

    private BandMatrix sparseGram() {
        int size = size();
        int ofSplines = 4 * matrices.size();
        int[] columns = new int[ofSplines + linear.size()];
        double[] elements = new double[columns.length];
        Arrays.setAll(columns, a -> starts[matrices.size()] + a - ofSplines);
        // Each pair is added once, on either side of the diagonal, and a square at half its size.
        double[] halves = new double[size * size];
        for (int row = 0; row < predictor.length; row++) {
            for (int a = 0; a < ofSplines; a++) {
                columns[a] = starts[a >> 2] + matrices.get(a >> 2).column(row, a & 3);
                elements[a] = matrices.get(a >> 2).value(row, a & 3);
            }
            for (int a = ofSplines; a < columns.length; a++) {
                elements[a] = linear.columns().get(a - ofSplines)[row];
            }
            for (int a = 0; a < columns.length; a++) {
                double weighted = working.precision().weight(row) * elements[a];
                int at = size * columns[a];
                halves[at + columns[a]] += weighted * elements[a] / 2;
                for (int b = a + 1; b < columns.length; b++) {
                    halves[at + columns[b]] += weighted * elements[b];
                }
            }
        }
        BandMatrix gram = new BandMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                gram.add(i, j, halves[size * i + j] + halves[size * j + i]);
            }
        }
        return gram;
    }

    private void addPriors() {
        for (int term = 0; term < matrices.size(); term++) {
            Penalty penalty = values.state(term).marginal().penalty();
            int first = starts[term];
            double[] pull = penalty.times(values.state(term).coefficients().spline());
            for (int j = 0; j < pull.length; j++) {
                gradient[first + j] -= pull[j];
                double[] column = penalty.times(Vectors.unit(pull.length, j));
                for (int i = 0; i <= j; i++) {
                    precision.add(first + i, first + j, column[i]);
                }
            }
            // Every curve has a level, of which only the sum matters. This holds all but the first in place.
            precision.add(first, first, term == 0 ? 0 : precision.get(first, first));
        }
        for (int j = 0, at = starts[matrices.size()]; j < linear.size(); j++, at++) {
            gradient[at] -= values.terms.linearPrecision() * values.linear[j];
            precision.add(at, at, values.terms.linearPrecision());
        }
    }

    /** For σ = 1. */
    BandMatrix precision() {
        return precision;
    }

    /** At no change, for σ = 1. */
    double[] gradient() {
        return gradient;
    }

    /** What the working data leave out of the log-likelihood after a change. */
    double remainder(double[] change) {
        return values.rows.isNormal() ? 0 : working.remainder().applyAsDouble(Vectors.add(times(change), 1, predictor));
    }

    private double[] coefficients(double[] change, int term) {
        return Vectors.add(
                part(change, term), 1, values.state(term).coefficients().spline());
    }

    boolean allows(double[] change) {
        return IntStream.range(0, matrices.size())
                .allMatch(term -> values.terms.spline(term).allows(coefficients(change, term)));
    }

    Values moved(double[] change) {
        Values moved = values;
        for (int term = 0; term < matrices.size(); term++) {
            Coefficients own = new Coefficients(coefficients(change, term), new double[0], values.sigma);
            moved = moved.with(term, values.state(term).holding(own, 0));
        }
        return moved.withLinear(Vectors.add(part(change, matrices.size()), 1, values.linear));
    }
}
