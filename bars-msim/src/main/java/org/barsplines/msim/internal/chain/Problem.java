package org.barsplines.msim.internal.chain;

import java.util.List;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Units;
import org.barsplines.msim.internal.start.InitialGuess;

/** The data as every chain sees them, whatever the number of shapes. */
public record Problem(
        List<Trace> traces,
        InitialGuess guess,
        TracePriors priors,
        List<Curve> curves,
        List<Placement> starts,
        ShapeSampler sampler) {
    public static Problem of(List<Trace> traces, InitialGuess guess, TracePriors priors, SizePrior sizes) {
        List<Curve> curves =
                traces.stream().map(trace -> new Curve(trace, priors)).toList();
        List<Placement> starts = guess.placements(priors);
        return new Problem(
                traces, guess, priors, curves, starts, new ShapeSampler(guess.domain(curves, starts), sizes));
    }

    public Units units() {
        return new Units(priors);
    }

    public int points() {
        return curves.stream().mapToInt(curve -> curve.x.length).sum();
    }
}
