package org.barsplines.msim.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.barsplines.core.internal.LogSums;
import org.barsplines.msim.Departures;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Levels;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.warp.Placer;
import org.barsplines.msim.internal.warp.WarpApproximation;
import org.jspecify.annotations.Nullable;

/** How probable a curve is under one draw of the mixture, with all that is its own integrated out. */
public final class Evidence {
    private static final int PEAK_TIMES = 200;
    /** A shape that fits so much worse than another, in log units, is not worth integrating closely. */
    private static final double HOPELESS = 15;

    /** For each shape, the joint log density of it and the curve, up to a constant. */
    private final double[] logJoint;

    private final Placement[] means;

    /** Searches the whole curve for each shape. */
    public static Evidence of(Curve curve, MixtureDraw draw) {
        return new Evidence(curve, draw, null, (shape, placer) -> placer.scan());
    }

    /** Searches only from where the curve is known to fit each shape, and from its known levels. */
    public static Evidence near(Curve curve, MixtureDraw draw, @Nullable Levels levels, IntFunction<Placement> known) {
        return new Evidence(
                curve,
                draw,
                levels,
                (shape, placer) ->
                        placer.at(known.apply(shape).logC(), known.apply(shape).m()));
    }

    /** A curve at its best under one shape; the bonus is what integration over its levels adds. */
    private record Summit(Placer placer, WarpApproximation warp, double bonus) {
        Match top() {
            return placer.at(warp.logC(), warp.m());
        }

        double logLaplace() {
            return top().logDensity + warp.logArea() + Math.log(2 * Math.PI) + bonus;
        }
    }

    private Evidence(Curve curve, MixtureDraw draw, @Nullable Levels known, BiFunction<Integer, Placer, Match> start) {
        Departures departures = draw.departures();
        LevelFit levels = departures == null ? null : new LevelFit(curve, departures, known);
        double variance = Math.pow(draw.sigma() / curve.priors.amplitude().mean(), 2);
        Matcher first = levels == null ? new Matcher(Covariance.plain(curve, variance), 0) : levels.matcher();
        List<Summit> summits = new ArrayList<>();
        for (MixtureDraw.Shape shape : draw.shapes()) {
            Placer placer = new Placer(first, shape.spline());
            Summit summit = new Summit(placer, placer.climb(start.apply(summits.size(), placer)), 0);
            if (levels != null) {
                LevelFit best = levels.climb(summit.top(), match -> match.logDensity);
                placer = new Placer(best.matcher(), shape.spline());
                summit = new Summit(placer, placer.climb(best.matcher().again(summit.top())), best.logWeight());
            }
            summits.add(summit);
        }
        double logFlat = Double.NEGATIVE_INFINITY;
        double logNotFlat = 0;
        Placement flat = Placement.ZERO;
        if (departures != null && levels != null) {
            Match any = summits.get(0).top();
            LevelFit best = levels.climb(any, match -> match.logIfFlat);
            Match top = best.matcher().again(any);
            logFlat = Math.log(departures.flatShare() * warpMass(curve)) + top.logIfFlat + best.logWeight();
            logNotFlat = Math.log1p(-departures.flatShare());
            flat = new Placement(0, top.ifFlat().b(), 0, 0);
        }
        logJoint = new double[summits.size()];
        means = new Placement[summits.size()];
        double[] rough = summits.stream().mapToDouble(Summit::logLaplace).toArray();
        double highest = Arrays.stream(rough).max().orElseThrow();
        for (int k = 0; k < logJoint.length; k++) {
            Summit summit = summits.get(k);
            Placer.Integral integral = levels != null && rough[k] < highest - HOPELESS
                    ? new Placer.Integral(rough[k] - summit.bonus, summit.top().expected())
                    : summit.placer.integrate(summit.warp);
            double logShaped = logNotFlat + integral.logEvidence() + summit.bonus;
            double logEither = LogSums.logSumExp(new double[] {logShaped, logFlat});
            logJoint[k] = Math.log(draw.shapes().get(k).share()) + logEither;
            means[k] = Placement.ZERO
                    .plus(Math.exp(logShaped - logEither), integral.mean())
                    .plus(Math.exp(logFlat - logEither), flat);
        }
    }

    /** The integral of {@link Curve#logWarpPrior}. */
    private static double warpMass(Curve curve) {
        double step = 1.2 * curve.span() / PEAK_TIMES;
        double sum = 0;
        for (int i = 0; i < PEAK_TIMES; i++) {
            sum += Math.exp(curve.logWarpPrior(0, curve.first() - 0.1 * curve.span() + (i + 0.5) * step));
        }
        return sum * step * Math.sqrt(2 * Math.PI) * curve.priors.logRateSd();
    }

    /** The log density of the curve, up to a constant. */
    public double logTotal() {
        return LogSums.logSumExp(logJoint);
    }

    public double probability(int shape) {
        return Math.exp(logJoint[shape] - logTotal());
    }

    /** The posterior mean of the coefficients under a shape. */
    public Placement mean(int shape) {
        return means[shape];
    }
}
