package org.barsplines.bench.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurveSummary;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.normal.NormalFit;
import org.barsplines.poisson.PoissonFit;

/**
 * How the default fit of one data set does against the truth.
 *
 * @param pointwise the percentage of the points whose interval covers it
 * @param peak 100 or 0 for whether the interval of the peak's location covers it; NaN if there is no peak
 * @param noise the kinds that the fit chose
 * @param passes whether the model passes its checks
 */
public record Scores(
        double squaredError,
        double pointwise,
        boolean inBand,
        double peak,
        boolean converged,
        List<NoiseKind> noise,
        boolean passes) {
    /** The probability of intervals and bands. */
    public static final double LEVEL = 0.95;

    static Scores of(Replicate data, OptionalDouble peak) {
        return of(data.fit(), data, peak, LEVEL);
    }

    static Scores of(CurveFit fit, Replicate data, OptionalDouble peak, double level) {
        CurveSummary curve = fit.curve().summarise(data.x(), level);
        double[] truth = data.truth();
        Accuracy accuracy = Accuracy.of(truth, curve.estimates());
        ModelChecks checks = fit instanceof NormalFit normal ? normal.modelChecks() : ((PoissonFit) fit).modelChecks();
        return new Scores(
                accuracy.squaredError(),
                accuracy.percentCovered(),
                IntStream.range(0, truth.length)
                        .allMatch(i -> curve.band().get(i).contains(truth[i])),
                peak.isEmpty()
                        ? Double.NaN
                        : fit.peak().location().interval(level).contains(peak.getAsDouble()) ? 100 : 0,
                fit.diagnostics().converged(),
                fit.noise().chosen(),
                checks.passed());
    }

    /** A table's cell, which is empty if no data set has this figure. */
    static String mean(List<Scores> all, ToDoubleFunction<Scores> figure) {
        double[] values = all.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        return values.length == 0 ? "" : Markdown.meanAndError(values);
    }

    static String percent(List<Scores> all, Predicate<Scores> event) {
        return mean(all, one -> event.test(one) ? 100 : 0);
    }
}
