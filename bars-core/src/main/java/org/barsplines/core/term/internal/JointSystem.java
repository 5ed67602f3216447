package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.DesignMatrix;

/** The posterior of a change in all coefficients, to second order: those of each spline, and then the covariates'.
 * Subjects' coefficients are integrated out, and follow a change as their conditional mean does. */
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

    /** For each subject and each coefficient that changes, how far the subject's coefficients fall back. */
    private final List<double[][]> following = new ArrayList<>();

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
        boolean banded = working.precision().isBanded();
        precision = banded ? sparseGram() : new BandMatrix(size(), size());
        addColumns(banded ? starts[curves] : 0);
        double[] ofRows = working.gradientAt(predictor, about);
        gradient = project(ofRows);
        addPriors();
        if (values.subjects != null) {
            eliminate(new SubjectSystem(values.subjects, working.precision(), values.sigma), ofRows);
        }
    }

    private void eliminate(SubjectSystem subjects, double[] ofRows) {
        int shapes = subjects.weighed.length;
        int[] columns = new int[width()];
        double[] elements = new double[columns.length];
        double[][] total = new double[size()][shapes];
        double[] freeMode = new double[shapes];
        for (int subject = 0; subject < subjects.term.count(); subject++) {
            // X′QZ over its rows.
            double[][] cross = new double[size()][shapes];
            for (int row = subjects.term.starts[subject]; row < subjects.term.starts[subject + 1]; row++) {
                load(row, columns, elements);
                for (int a = 0; a < columns.length; a++) {
                    for (int shape = 0; shape < shapes; shape++) {
                        cross[columns[a]][shape] += elements[a] * subjects.weighed[shape][row];
                    }
                }
            }
            double[][] solved = Arrays.stream(cross)
                    .map(subjects.factors.get(subject)::solve)
                    .toArray(double[][]::new);
            double[] own = subjects.gradient(ofRows, subject);
            addSchur(-1, solved, cross, own);
            following.add(solved);
            Vectors.add(freeMode, 1, subjects.factors.get(subject).solve(own));
            IntStream.range(0, size()).forEach(j -> Vectors.add(total[j], 1, solved[j]));
        }
        // The sum of the subjects' coefficients is held, by a Lagrange multiplier.
        Cholesky ofSum = subjects.ofSum();
        double[][] multipliers = Arrays.stream(total).map(ofSum::solve).toArray(double[][]::new);
        addSchur(1, multipliers, total, freeMode);
        for (int subject = 0; subject < following.size(); subject++) {
            for (int j = 0; j < size(); j++) {
                Vectors.add(
                        following.get(subject)[j],
                        -1,
                        subjects.factors.get(subject).solve(multipliers[j]));
            }
        }
    }

    private void addSchur(double sign, double[][] solved, double[][] cross, double[] own) {
        for (int j = 0; j < size(); j++) {
            gradient[j] += sign * Moments.dot(solved[j], own);
            for (int i = 0; i <= j; i++) {
                precision.add(i, j, sign * Moments.dot(solved[j], cross[i]));
            }
        }
    }

    private double[] ofSubjects(double[] change) {
        return following.stream()
                .flatMapToDouble(loadings -> {
                    double[] own = new double[loadings[0].length];
                    IntStream.range(0, change.length).forEach(j -> Vectors.add(own, -change[j], loadings[j]));
                    return Arrays.stream(own);
                })
                .toArray();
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

    /** Adds X′QX from one column on, by applying Q to each. */
    private void addColumns(int first) {
        for (int j = first; j < size(); j++) {
            double[] column = project(working.precision().times(times(Vectors.unit(size(), j))));
            for (int i = 0; i <= j; i++) {
                precision.add(i, j, column[i]);
            }
        }
    }

    /** The elements of a row of X that may not be zero. */
    private int width() {
        return 4 * matrices.size() + linear.size();
    }

    private void load(int row, int[] columns, double[] elements) {
        int a = 0;
        for (int term = 0; term < matrices.size(); term++) {
            for (int place = 0; place < 4; place++, a++) {
                columns[a] = starts[term] + matrices.get(term).column(row, place);
                elements[a] = matrices.get(term).value(row, place);
            }
        }
        for (int j = 0; j < linear.size(); j++, a++) {
            columns[a] = starts[matrices.size()] + j;
            elements[a] = linear.columns().get(j)[row];
        }
    }

    /** The splines' part of X′QX. Each product is added once, on either side of the diagonal. */
    private BandMatrix sparseGram() {
        int size = size();
        double[] half = new double[size * size];
        for (int lag = 0; lag <= working.precision().lags(); lag++) {
            double[] weights = working.precision().diagonal(lag, predictor.length);
            for (int a = 0; a < matrices.size(); a++) {
                for (int b = lag == 0 ? a : 0; b < matrices.size(); b++) {
                    matrices.get(a)
                            .addProducts(
                                    matrices.get(b),
                                    weights,
                                    lag,
                                    lag == 0 && a == b ? 0.5 : 1,
                                    half,
                                    size * starts[a] + starts[b],
                                    size);
                }
            }
        }
        return BandMatrix.plusTranspose(half, size);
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
        if (values.rows.isNormal()) {
            return 0;
        }
        double[] moved = Vectors.add(times(change), 1, predictor);
        return working.remainder()
                .total(
                        values.subjects == null
                                ? moved
                                : Vectors.add(moved, 1, values.subjects.term().times(ofSubjects(change))));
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
        SubjectTerm.State subjects = values.subjects;
        if (subjects != null) {
            moved = moved.with(new SubjectTerm.State(
                    subjects.term(),
                    subjects.spreads(),
                    Vectors.add(ofSubjects(change), 1, subjects.effects()),
                    subjects.population()));
        }
        return moved.withLinear(Vectors.add(part(change, matrices.size()), 1, values.linear));
    }
}
