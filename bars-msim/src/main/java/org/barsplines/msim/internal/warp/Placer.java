package org.barsplines.msim.internal.warp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;
import org.barsplines.msim.internal.curve.Placement;

/** Finds where a curve fits a shape best, and integrates over its coefficients around there. */
public record Placer(Matcher matcher, Spline shape) {
    private static final int SCANNED_TIMES = 40;
    private static final int REACH_IN_SDS = 4;

    /** The log of the integral over all four coefficients, and their posterior mean. */
    public record Integral(double logEvidence, Placement mean) {}

    public Match at(double logC, double m) {
        return matcher.match(shape, logC, m);
    }

    /** The best match on a coarse grid over the whole curve, which includes its highest and lowest point. */
    public Match scan() {
        Curve curve = matcher.curve();
        int[] byHeight = Sorting.order(curve.y);
        double[] times = Arrays.copyOf(
                new Domain(curve.first(), curve.first() + curve.span()).grid(SCANNED_TIMES), SCANNED_TIMES + 2);
        times[SCANNED_TIMES] = curve.x[byHeight[0]];
        times[SCANNED_TIMES + 1] = curve.x[byHeight[byHeight.length - 1]];
        Match best = at(0, times[0]);
        for (int step = -3; step <= 3; step++) {
            for (double m : times) {
                best = better(best, at(step * curve.priors.logRateSd() * 2 / 3, m));
            }
        }
        return best;
    }

    public static Match better(Match first, Match second) {
        return second.logDensity > first.logDensity ? second : first;
    }

    /** Climbs to the nearest mode by a pattern search, and measures the curvature there. */
    public WarpApproximation climb(Match start) {
        Match best = start;
        double[] steps = {0.05, matcher.curve().span() / 100};
        for (int round = 0; round < 100; round++) {
            Match centre = best;
            double[] drops = new double[2];
            for (int axis = 0; axis < 2; axis++) {
                double alongC = axis == 0 ? steps[0] : 0;
                double alongM = axis == 1 ? steps[1] : 0;
                Match up = at(centre.logC + alongC, centre.m + alongM);
                Match down = at(centre.logC - alongC, centre.m - alongM);
                drops[axis] = 2 * centre.logDensity - up.logDensity - down.logDensity;
                best = better(best, better(up, down));
            }
            // Steps of about one standard deviation make the differences a good measure of the whole hump.
            if (best.logDensity <= centre.logDensity && isAboutOne(drops[0]) && isAboutOne(drops[1])) {
                return fromCurvature(centre, steps, drops);
            }
            for (int axis = 0; axis < 2 && best.logDensity <= centre.logDensity; axis++) {
                steps[axis] *= Math.max(0.3, Math.min(2, 1 / Math.sqrt(Math.max(drops[axis], 0.1))));
            }
        }
        return new WarpApproximation(best.logC, best.m, steps[0] * steps[0], 0, steps[1] * steps[1]);
    }

    private static boolean isAboutOne(double drop) {
        return drop > 0.4 && drop < 2.5;
    }

    private WarpApproximation fromCurvature(Match centre, double[] steps, double[] drops) {
        double diagonal = 2 * centre.logDensity
                - at(centre.logC + steps[0], centre.m + steps[1]).logDensity
                - at(centre.logC - steps[0], centre.m - steps[1]).logDensity;
        double correlation =
                Math.max(-0.95, Math.min(0.95, (drops[0] + drops[1] - diagonal) / 2 / Math.sqrt(drops[0] * drops[1])));
        double sdLogC = steps[0] / Math.sqrt(drops[0] * (1 - correlation * correlation));
        double sdM = steps[1] / Math.sqrt(drops[1] * (1 - correlation * correlation));
        return new WarpApproximation(centre.logC, centre.m, sdLogC * sdLogC, correlation * sdLogC * sdM, sdM * sdM);
    }

    /** Sums over a grid of one standard deviation's spacing, which is very accurate for a smooth hump. */
    public Integral integrate(WarpApproximation around) {
        List<Match> grid = new ArrayList<>();
        for (int first = -REACH_IN_SDS; first <= REACH_IN_SDS; first++) {
            for (int second = -REACH_IN_SDS; second <= REACH_IN_SDS; second++) {
                grid.add(at(around.logC() + around.stepLogC(first), around.m() + around.stepM(first, second)));
            }
        }
        double logSum = LogSums.logSumExp(
                grid.stream().mapToDouble(match -> match.logDensity).toArray());
        Placement mean = Placement.ZERO;
        for (Match match : grid) {
            mean = mean.plus(Math.exp(match.logDensity - logSum), match.expected());
        }
        return new Integral(logSum + around.logArea(), mean);
    }
}
