package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;

/**
 * The posterior of each subject's coefficients under some working data, given all else. Noise does not link subjects,
 * so each has a small system of its own, Z′QZ + σ²Λ.
 */
final class SubjectSystem {
    final SubjectTerm term;

    /** QZ, by shape and then row. */
    final double[][] weighed;

    final List<Cholesky> factors = new ArrayList<>();
    private final List<BandMatrix> matrices = new ArrayList<>();
    private final SubjectTerm.State state;
    private final double variance;

    SubjectSystem(SubjectTerm.State state, Precision precision, double sigma) {
        this.state = state;
        term = state.term();
        variance = sigma * sigma;
        int size = term.shapes.length;
        weighed = Arrays.stream(term.shapes).map(precision::times).toArray(double[][]::new);
        for (int subject = 0; subject < term.count(); subject++) {
            BandMatrix matrix = new BandMatrix(size, size);
            for (int a = 0; a < size; a++) {
                double[] column = term.project(weighed[a], subject);
                // Rounding must not make it singular where a subject has fewer rows than there are shapes.
                matrix.add(a, a, Math.max(variance * state.precision(a), Linear.COLLINEAR * column[a]));
                for (int b = 0; b <= a; b++) {
                    matrix.add(b, a, column[b]);
                }
            }
            matrices.add(matrix);
            factors.add(Objects.requireNonNull(matrix.factor()));
        }
    }

    /** The system of a change that is added to one subject's coefficients and taken from another's. */
    Cholesky ofPair(int first, int second) {
        int size = term.shapes.length;
        BandMatrix sum = new BandMatrix(size, size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                sum.add(
                        b,
                        a,
                        matrices.get(first).get(b, a) + matrices.get(second).get(b, a));
            }
        }
        return Objects.requireNonNull(sum.factor());
    }

    /** The covariance of the sum of all subjects' coefficients, if that were free. */
    Cholesky ofSum() {
        int size = term.shapes.length;
        BandMatrix sum = new BandMatrix(size, size);
        for (Cholesky factor : factors) {
            for (int a = 0; a < size; a++) {
                double[] column = factor.solve(Vectors.unit(size, a));
                for (int b = 0; b <= a; b++) {
                    sum.add(b, a, column[b]);
                }
            }
        }
        return Objects.requireNonNull(sum.factor());
    }

    /** The slope of a subject's log posterior for σ = 1, given that of the log-likelihood in each row. */
    double[] gradient(double[] ofRows, int subject) {
        double[] gradient = term.project(ofRows, subject);
        for (int shape = 0; shape < gradient.length; shape++) {
            gradient[shape] -= variance * state.precision(shape) * state.effects()[subject * gradient.length + shape];
        }
        return gradient;
    }

    /** What integrating the subjects' coefficients out adds to the log-likelihood, given its slope in each row. */
    double logShare(double[] ofRows) {
        int size = term.shapes.length;
        double[] freeMode = new double[size];
        double twice = 0;
        for (int subject = 0; subject < term.count(); subject++) {
            double[] gradient = gradient(ofRows, subject);
            double[] toMode = factors.get(subject).solve(gradient);
            twice += Moments.dot(gradient, toMode) / variance - factors.get(subject).logDeterminant();
            Vectors.add(freeMode, 1, toMode);
        }
        Cholesky ofSum = ofSum();
        twice -= Moments.dot(freeMode, ofSum.solve(freeMode)) / variance + ofSum.logDeterminant();
        for (int at = 0; at < state.effects().length; at++) {
            double precision = state.precision(at % size);
            twice += (at < size ? 0 : Math.log(variance * precision)) - precision * Math.pow(state.effects()[at], 2);
        }
        return twice / 2;
    }
}
