package org.barsplines.core.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SubjectDraw;
import org.barsplines.core.internal.Multipliers;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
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
        return Sample.of(
                draws.stream().mapToDouble(draw -> draw.spreads()[way.place()]).toArray());
    }

    public double[] effects(int draw, int subject) {
        return draws.get(draw).effects(subject, Departures.SHAPES);
    }

    /** The mean of the subjects' coefficients, which is the sampling error of their mean curve. */
    public double[] meanEffects(int draw) {
        double[] mean = new double[Departures.SHAPES];
        IntStream.range(0, count).forEach(subject -> Vectors.add(mean, 1.0 / count, effects(draw, subject)));
        return mean;
    }

    /**
     * The population's curve for a {@link CurveDifference}. Its sampling error comes from a bootstrap of the subjects,
     * in which one who is in both fits is paired with itself.
     */
    public CurvePosterior comparable(CurvePosterior curve, List<String> names) {
        Multipliers weights = new Multipliers(names, count - 1);
        List<Spline> resampled = new ArrayList<>();
        for (int i = 0; i < 2 * Multipliers.RESAMPLES; i++) {
            int draw = (int) ((long) i * draws.size() / (2 * Multipliers.RESAMPLES));
            double[] mean = meanEffects(draw);
            double[] sum = mean.clone();
            for (int subject = 0; subject < count; subject++) {
                double weight = weights.of(subject, i) / Math.sqrt(count * (count - 1.0));
                Vectors.add(sum, weight, Vectors.add(effects(draw, subject), -1, mean));
            }
            resampled.add(curve.splines().all().get(draw).plus(departures.spline(sum)));
        }
        return new CurvePosterior(link, Draws.of(List.of(resampled)));
    }

    /** Those of a subject that was not observed. */
    public double[] newEffects(int draw, RandomGenerator random) {
        double[] spreads = draws.get(draw).spreads();
        double[] effects = new double[Departures.SHAPES];
        Arrays.setAll(effects, shape -> spreads[Departures.way(shape)] * random.nextGaussian());
        return effects;
    }

    /**
     * What a subject with these coefficients adds to the fit's curve, at one of the places where the shapes are given.
     */
    public double departure(int draw, double[] effects, double[][] shapes, int place) {
        double[] spreads = link == Link.LOG ? draws.get(draw).spreads() : null;
        double sum = 0;
        for (int shape = 0; shape < effects.length; shape++) {
            double value = shapes[shape][place];
            sum += effects[shape] * value
                    - (spreads == null ? 0 : Math.pow(spreads[Departures.way(shape)] * value, 2) / 2);
        }
        return sum;
    }
}
