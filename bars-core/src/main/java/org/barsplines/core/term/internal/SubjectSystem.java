package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of each subject's coefficients under some working data, given all else. Noise does not link subjects,
 * so each has a small system of its own, Z′QZ + σ²Λ.
 */
final class SubjectSystem {
    final SubjectTerm term;

    /** QZ, by shape and then row. */
    final double[][] weighed;

    final List<Cholesky> factors;
    final SubjectTerm.State state;
    final double sigma;

    /** Z′QZ for each subject. */
    private final List<double[][]> grams;

    private final double variance;

    private final Supplier<Cholesky> ofSum = new Lazy<>(this::findOfSum);

    SubjectSystem(SubjectTerm.State state, Precision precision, double sigma) {
        this(
                state,
                sigma,
                Arrays.stream(state.term().shapes).map(precision::times).toArray(double[][]::new),
                null);
    }

    private SubjectSystem(SubjectTerm.State state, double sigma, double[][] weighed, @Nullable List<double[][]> known) {
        this.state = state;
        this.sigma = sigma;
        this.weighed = weighed;
        term = state.term();
        variance = sigma * sigma;
        grams = known != null
                ? known
                : IntStream.range(0, term.count())
                        .mapToObj(subject -> Arrays.stream(weighed)
                                .map(column -> term.project(column, subject))
                                .toArray(double[][]::new))
                        .toList();
        factors = IntStream.range(0, term.count()).mapToObj(this::ofAll).toList();
    }

    /** The same with other spreads and another σ. */
    SubjectSystem with(double[] spreads, double otherSigma) {
        return new SubjectSystem(
                new SubjectTerm.State(term, spreads, state.effects(), state.population()), otherSigma, weighed, grams);
    }

    /** The system of a change by which these subjects' coefficients all move, up or down. */
    Cholesky ofAll(int... subjects) {
        int size = term.shapes.length;
        BandMatrix matrix = new BandMatrix(size, size);
        for (int subject : subjects) {
            for (int a = 0; a < size; a++) {
                double[] column = grams.get(subject)[a];
                // Rounding must not make it singular where a subject has fewer rows than there are shapes.
                matrix.add(a, a, Math.max(variance * state.precision(a), Linear.COLLINEAR * column[a]));
                for (int b = 0; b <= a; b++) {
                    matrix.add(b, a, column[b]);
                }
            }
        }
        return Objects.requireNonNull(matrix.factor());
    }

    /** A change to a draw of all coefficients, given the log-likelihood's slope in each row. It keeps their sum. */
    double[] draw(double[] ofRows, RandomGenerator random) {
        int size = term.shapes.length;
        double[][] free = new double[term.count()][];
        double[] sum = new double[size];
        for (int subject = 0; subject < free.length; subject++) {
            Cholesky factor = factors.get(subject);
            free[subject] = Vectors.add(
                    factor.solve(gradient(ofRows, subject)), sigma, factor.correlate(Variates.normals(size, random)));
            Vectors.add(sum, 1, free[subject]);
        }
        double[] multiplier = ofSum().solve(sum);
        return IntStream.range(0, free.length)
                .mapToObj(subject ->
                        Vectors.add(free[subject], -1, factors.get(subject).solve(multiplier)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The covariance of the sum of all subjects' coefficients, if that were free. */
    Cholesky ofSum() {
        return ofSum.get();
    }

    private Cholesky findOfSum() {
        BandMatrix sum = new BandMatrix(term.shapes.length, term.shapes.length);
        factors.forEach(factor -> factor.triangular().addInverseTo(sum));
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
            twice += Moments.dot(gradient, toMode) / variance
                    - factors.get(subject).logDeterminant();
            Vectors.add(freeMode, 1, toMode);
        }
        twice -= ofSum().inverseForm(freeMode) / variance + ofSum().logDeterminant();
        for (int shape = 0; shape < size; shape++) {
            double squares = 0;
            for (int at = shape; at < state.effects().length; at += size) {
                squares += state.effects()[at] * state.effects()[at];
            }
            twice +=
                    (term.count() - 1) * Math.log(variance * state.precision(shape)) - state.precision(shape) * squares;
        }
        return twice / 2;
    }
}
