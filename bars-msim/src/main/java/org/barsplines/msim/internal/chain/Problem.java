package org.barsplines.msim.internal.chain;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Resolution;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Units;
import org.barsplines.msim.internal.start.InitialGuess;
import org.barsplines.msim.internal.start.Roughness;

/**
 * The data as every chain sees them, whatever the number of shapes.
 *
 * @param correlated whether the noise is correlated, and not plain
 */
public record Problem(
        List<Trace> traces,
        InitialGuess guess,
        TracePriors priors,
        List<Curve> curves,
        List<Placement> starts,
        ShapeSampler sampler,
        Resolution resolution,
        boolean correlated) {
    /** With plain noise. */
    public static Problem of(List<Trace> traces, InitialGuess guess, TracePriors priors, SizePrior sizes, int bins) {
        Resolution resolution = Resolution.even(bins);
        List<Curve> curves = curves(traces, priors, resolution);
        List<Placement> starts = guess.placements(priors);
        ShapeSampler sampler = new ShapeSampler(guess.domain(curves, starts, 0.05), sizes, 0);
        return new Problem(traces, guess, priors, curves, starts, sampler, resolution, false);
    }

    public Problem withCorrelatedNoise() {
        Resolution found = Roughness.resolution(curves, resolution.bins());
        // Wiggles finer than the sampling would let a curve choose, by a slight shift, which noise to explain.
        // And an odd curve would bend the ends of a shape to itself, if few others reached them.
        ShapeSampler smoother = sampler.on(guess.domain(curves, starts, 0.2), 2 * shortGap());
        return new Problem(traces, guess, priors, curves(traces, priors, found), starts, smoother, found, true);
    }

    /** A short gap between recorded points. */
    private double shortGap() {
        return Sample.of(curves.stream()
                        .flatMapToDouble(curve -> IntStream.range(1, curve.x.length)
                                .mapToDouble(j ->
                                        2 * (curve.x[j] - curve.x[j - 1]) / (curve.counts[j] + curve.counts[j - 1])))
                        .toArray())
                .quantile(0.05);
    }

    private static List<Curve> curves(List<Trace> traces, TracePriors priors, Resolution resolution) {
        return traces.stream().map(trace -> Curve.of(trace, priors, resolution)).toList();
    }

    public Units units() {
        return new Units(priors);
    }

    public boolean isLarge() {
        return points() > 20_000;
    }

    public int points() {
        return curves.stream().mapToInt(curve -> curve.x.length).sum();
    }
}
