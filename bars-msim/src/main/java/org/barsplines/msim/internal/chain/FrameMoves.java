package org.barsplines.msim.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Stretches or shifts a shape's knots together with its curves, which changes their fit only near the ends of the
 * domain. Moved in turn, shape and curves would take thousands of sweeps to go as far. That matters where
 * the peak is at an end of the domain; elsewhere the frame means nothing, and is best left where it started.
 */
final class FrameMoves {
    private final StepSizes steps;

    FrameMoves(int shapes) {
        steps = new StepSizes(2 * shapes, 0.02);
    }

    /** The members must have just adopted a match. */
    void update(State state, boolean warmup, RandomGenerator random) {
        for (int k = 0; k < state.shapes.size(); k++) {
            int walk = 2 * k + random.nextInt(2);
            double step = steps.draw(walk, random);
            double logStretch = walk % 2 == 0 ? step : 0;
            double shift = step - logStretch;
            Spline shape = state.shapes.get(k);
            Spline moved = moved(shape, logStretch, shift);
            double logRatio = moved == null
                    ? Double.NEGATIVE_INFINITY
                    : state.sampler.logPrior(moved.knots())
                            - state.sampler.logPrior(shape.knots())
                            + shape.knots().size() * logStretch;
            List<Member> own = state.withLabel(k);
            List<Match> matches = new ArrayList<>();
            for (int i = 0; moved != null && i < own.size(); i++) {
                Placement placement = moved(own.get(i).placement(), logStretch, shift);
                matches.add(own.get(i).matcher.match(moved, placement.logC(), placement.m()));
                logRatio += matches.get(i).logDensity - own.get(i).match().logDensity;
            }
            if (steps.accepts(walk, logRatio, warmup, random) && moved != null) {
                state.shapes.set(k, moved);
                for (Member member : state.members) {
                    member.placements[k] = moved(member.placements[k], logStretch, shift);
                }
                for (int i = 0; i < own.size(); i++) {
                    own.get(i).adopt(k, matches.get(i), random);
                }
            }
        }
    }

    private static Placement moved(Placement placement, double logStretch, double shift) {
        double logC = placement.logC() + logStretch;
        return new Placement(placement.a(), placement.b(), logC, placement.m() - shift / Math.exp(logC));
    }

    /** Null if a knot would leave the domain. */
    private static @Nullable Spline moved(Spline shape, double logStretch, double shift) {
        Domain domain = shape.domain();
        double[] knots = new double[shape.knots().size()];
        double last = 0;
        for (int i = 0; i < knots.length; i++) {
            knots[i] = domain.toUnit(
                    Math.exp(logStretch) * domain.fromUnit(shape.knots().edge(i + 1)) + shift);
            if (!(knots[i] > last && knots[i] < 1)) {
                return null;
            }
            last = knots[i];
        }
        return Spline.of(domain, Knots.of(knots), shape.coefficients());
    }
}
