package org.barsplines.analysis.internal.msim;

import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.check.Check;
import org.barsplines.core.noise.Noise;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.msim.Departures;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.TracePriors;

/** What the results say of an MSIM fit's noise, which was chosen by the data or else imposed. */
record TraceNoise(MsimFit fit, boolean chosen) {
    boolean isPlain() {
        return fit.noise().isEmpty();
    }

    String model() {
        return isPlain() ? "plain" : Noise.CORRELATED.name();
    }

    String sentence() {
        String kind = isPlain()
                ? "plain (independent, and alike in all curves)"
                : "correlated (each curve has its own drift and level of noise, and may be flat)";
        if (!chosen) {
            return "The noise is assumed to be " + kind + ".";
        }
        return "The noise is " + kind
                + (isPlain() ? ", as nothing in the curves contradicts that." : ", as plain noise does not fit.");
    }

    /** The field of summary.json. */
    Map<String, Object> summary(double level) {
        Map<String, Object> summary = Json.object("model", model(), "statement", sentence());
        if (!isPlain()) {
            TracePriors priors = fit.mixture().priors();
            double height = priors.amplitude().mean();
            summary.putAll(Json.object(
                    "drift", estimate(Departures::drift, height, level),
                    "driftLength",
                            estimate(Departures::length, priors.peakTime().sd(), level),
                    "flatShare", estimate(Departures::flatShare, 1, level)));
        }
        return summary;
    }

    private Object estimate(ToDoubleFunction<Departures> part, double unit, double level) {
        return Json.estimate(
                fit.draws()
                        .sample(draw -> unit * part.applyAsDouble(Objects.requireNonNull(draw.departures())))
                        .estimate(level),
                Unit.NUMBER);
    }

    /** What a failed check puts at stake. */
    String remedy(Check failed) {
        return switch (failed.name()) {
            case Check.CORRELATION ->
                failed.figure() < 0
                        ? "the intervals may be wider than they need be"
                        : isPlain()
                                ? "the intervals are too narrow, and K may be too large; try --noise correlated"
                                : "the intervals may be too narrow";
            case Check.SPREAD -> "the intervals are too narrow where the noise is wide";
            default ->
                isPlain()
                        ? "a few points or traces may bend the shapes; try --noise correlated"
                        : "such curves count for less, but look at any that curves.csv flags as poor-fit";
        };
    }
}
