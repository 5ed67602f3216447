package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SubjectDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.Departures;
import org.barsplines.core.term.SubjectFit;
import org.jspecify.annotations.Nullable;

/**
 * The subjects' departures as columns of the model. Each subject's rows are together. The coefficients of each shape
 * sum to zero, so the spline is the mean curve of the subjects at hand: the shapes cannot stand in for it, and its
 * knots can move while the departures are held. Immutable.
 */
final class SubjectTerm {
    final Departures departures;

    /** The first row of each subject, and last the number of rows. */
    final int[] starts;

    /** By shape and then row. */
    final double[][] shapes;

    /** A priori each way's standard deviation is the size of a Normal variate with this one. */
    final double priorSpread;

    private final TermSet terms;

    /** Takes a first estimate of the curve. */
    SubjectTerm(TermSet terms, Spline curve, double priorSpread) {
        this.terms = terms;
        Design design = terms.spline(0).design();
        departures = new Departures(design.observed(), design.isPeriodic(), standardised(curve, terms.x()));
        this.priorSpread = priorSpread;
        starts = terms.subjectStarts();
        shapes = departures.at(terms.x());
    }

    private static Spline standardised(Spline curve, double[] x) {
        double[] at = curve.values(x);
        double mean = Moments.mean(at);
        double largest = Vectors.largest(Vectors.shift(at, -mean));
        double spread = largest > 1e-12 * Math.abs(mean)
                ? largest * Math.sqrt(Moments.variance(Vectors.scale(at, 1 / largest)))
                : Double.POSITIVE_INFINITY;
        return curve.with(Vectors.scale(Vectors.shift(curve.coefficients(), -mean), 1 / spread));
    }

    static String description(double priorSpread) {
        return String.format(
                Locale.ROOT,
                "Normal coefficients on a level, a slope, four slow waves and a first estimate of the curve;"
                        + " each of the four standard deviations is half-Normal with scale %.3g",
                priorSpread);
    }

    /**
     * A value of the term.
     *
     * @param spreads the standard deviation of each way
     * @param effects the coefficients of one subject after another
     * @param population those of the population, which differs from the subjects' mean by its sampling error
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record State(SubjectTerm term, double[] spreads, double[] effects, double[] population) {

        /** The prior precision of a shape's coefficients. */
        double precision(int shape) {
            double spread = spreads[Departures.way(shape)];
            return 1 / (spread * spread);
        }

        /** With each subject's departure taken from the population. */
        SubjectDraw draw(double scale) {
            double[] departures = new double[effects.length];
            Arrays.setAll(departures, at -> scale * (effects[at] - population[at % population.length]));
            return new SubjectDraw(Vectors.scale(spreads.clone(), scale), departures);
        }
    }

    State start() {
        return new State(
                this,
                Vectors.filled(Departures.Way.values().length, priorSpread / 4),
                new double[count() * shapes.length],
                new double[shapes.length]);
    }

    int count() {
        return starts.length - 1;
    }

    /** Adds the departures in a draw to the predictor of some rows; of all if they are null. */
    void addTo(double[] values, int @Nullable [] rows, SubjectDraw drawn, Link link) {
        SubjectFit one = new SubjectFit(departures, count(), link, List.of(drawn));
        double[] effects = {};
        for (int i = 0, last = -1; i < values.length; i++) {
            int row = rows == null ? i : rows[i];
            effects = terms.subject(row) == last ? effects : one.effects(0, terms.subject(row));
            last = terms.subject(row);
            values[i] += one.departure(0, effects, shapes, row);
        }
    }

    /** Zb. */
    double[] times(double[] effects) {
        double[] values = new double[starts[count()]];
        for (int subject = 0, at = 0; subject < count(); subject++) {
            for (double[] shape : shapes) {
                double effect = effects[at++];
                for (int row = starts[subject]; effect != 0 && row < starts[subject + 1]; row++) {
                    values[row] += effect * shape[row];
                }
            }
        }
        return values;
    }

    /** Z′v for one subject. */
    double[] project(double[] vector, int subject) {
        double[] sums = new double[shapes.length];
        for (int shape = 0; shape < sums.length; shape++) {
            for (int row = starts[subject]; row < starts[subject + 1]; row++) {
                sums[shape] += shapes[shape][row] * vector[row];
            }
        }
        return sums;
    }
}
