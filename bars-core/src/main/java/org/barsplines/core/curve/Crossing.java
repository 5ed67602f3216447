package org.barsplines.core.curve;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;

/**
 * Where a curve first passes a value within a window, found exactly in every draw.
 *
 * @param probability that it does
 * @param location its x, in the draws in which it does; empty if there are none
 */
public record Crossing(double probability, Optional<Sample> location) {
    /** For a value on the response scale. */
    public static Crossing of(CurvePosterior curve, Domain window, double value) {
        return of(curve, window, outline -> value);
    }

    /**
     * For the value that is halfway between the curve's own at the two ends of the window, as an ED50 is. A
     * whole circle has no ends, so there it is halfway between the lowest and the highest.
     */
    public static Crossing halfway(CurvePosterior curve, Domain window) {
        return of(curve, window, outline -> {
            int last = outline.last();
            return outline.isRound
                    ? (outline.y[outline.extreme(-1, 0, last)] + outline.y[outline.extreme(1, 0, last)]) / 2
                    : (outline.y[0] + outline.y[last]) / 2;
        });
    }

    private static Crossing of(CurvePosterior curve, Domain window, ToDoubleFunction<Outline> value) {
        double[] found = curve.splines().all().stream()
                .mapToDouble(spline -> {
                    Outline outline = new Outline(spline, curve.link(), window);
                    return outline.passing(value.applyAsDouble(outline), 0, 1);
                })
                .filter(x -> !Double.isNaN(x))
                .toArray();
        return new Crossing(
                (double) found.length / curve.splines().all().size(),
                found.length == 0 ? Optional.empty() : Optional.of(Sample.of(found)));
    }
}
