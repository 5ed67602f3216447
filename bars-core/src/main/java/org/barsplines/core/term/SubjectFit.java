package org.barsplines.core.term;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SubjectDraw;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.term.internal.AdditiveModel;

/**
 * What a fit found about its subjects. Under the log link the fit's curve is the mean over all subjects, and lies above
 * the typical subject's by half their variance. Under other links it is the typical subject's.
 *
 * @param departures the shapes by which they differ
 * @param count their number
 * @param link the fit's
 * @param draws for each of the fit's draws
 */
public record SubjectFit(Departures departures, int count, Link link, List<SubjectDraw> draws) {
    /** That of a fit whose terms had subjects. */
    public static SubjectFit of(CurveFit fit) {
        if (!(fit.model() instanceof AdditiveModel model) || model.departures() == null) {
            throw new InvalidInputException("the fit has no subjects");
        }
        return new SubjectFit(
                Objects.requireNonNull(model.departures()),
                model.termSet().subjectCount(),
                model.link(),
                fit.draws().all().stream()
                        .map(draw -> draw.coefficients().subjects().orElseThrow())
                        .toList());
    }

    /** The standard deviation between subjects in one way. */
    public Sample spread(Departures.Way way) {
        return Sample.of(draws.stream()
                .mapToDouble(draw -> draw.spreads()[way.ordinal()])
                .toArray());
    }

    public double[] effects(int draw, int subject) {
        return draws.get(draw).effects(subject, departures.size());
    }

    /** Those of a subject that was not observed. */
    public double[] newEffects(int draw, RandomGenerator random) {
        double[] spreads = draws.get(draw).spreads();
        double[] effects = new double[departures.size()];
        Arrays.setAll(effects, shape -> spreads[departures.way(shape).ordinal()] * random.nextGaussian());
        return effects;
    }

    /** What a subject with these coefficients adds to the fit's curve, at one of the places where the shapes are given. */
    public double departure(int draw, double[] effects, double[][] shapes, int place) {
        double[] spreads = link == Link.LOG ? draws.get(draw).spreads() : null;
        double sum = 0;
        for (int shape = 0; shape < effects.length; shape++) {
            double value = shapes[shape][place];
            sum += effects[shape] * value
                    - (spreads == null
                            ? 0
                            : Math.pow(spreads[departures.way(shape).ordinal()] * value, 2) / 2);
        }
        return sum;
    }
}
