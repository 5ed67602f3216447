package org.barsplines.msim.internal.evidence;

import java.util.function.ToDoubleFunction;
import org.barsplines.msim.Departures;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Levels;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;
import org.jspecify.annotations.Nullable;

/** A curve's levels of correlated noise, and Laplace's approximation to the integral over them. */
final class LevelFit {
    private static final double[] STEPS = {0.4, 0.15};
    private static final int MOST_STEPS = 40;
    /** That of the prior's shoulders, which a flat stretch of the density must not undercut. */
    private static final double LEAST_CURVATURE = 1;

    private final Curve curve;
    private final Departures departures;
    private final Levels levels;
    private final double logWidth;

    /** At the given levels, or else the typical ones. */
    LevelFit(Curve curve, Departures departures, @Nullable Levels levels) {
        this(curve, departures, levels == null ? Levels.typical(departures) : levels, 0);
    }

    private LevelFit(Curve curve, Departures departures, Levels levels, double logWidth) {
        this.curve = curve;
        this.departures = departures;
        this.levels = levels;
        this.logWidth = logWidth;
    }

    /** For a curve that is not flat. */
    Matcher matcher() {
        return matcher(levels);
    }

    private Matcher matcher(Levels at) {
        return new Matcher(Covariance.correlated(curve, at, departures.length()), 0);
    }

    /** What turns a log density at these levels into its integral over all levels, up to a constant. */
    double logWeight() {
        return levels.logPrior(Levels.typical(departures)) + logWidth;
    }

    /** The levels at which a density of a match is highest, found along one axis after the other. */
    LevelFit climb(Match match, ToDoubleFunction<Match> density) {
        Levels typical = Levels.typical(departures);
        ToDoubleFunction<Levels> height =
                at -> density.applyAsDouble(matcher(at).again(match)) + at.logPrior(typical);
        Levels best = levels;
        double logCurvatures = 0;
        for (double step : STEPS) {
            logCurvatures = 0;
            for (int axis = 0; axis < 2; axis++) {
                double white = axis == 0 ? step : 0;
                double drift = step - white;
                double centre = height.applyAsDouble(best);
                double up = height.applyAsDouble(best.plus(white, drift));
                double down = height.applyAsDouble(best.plus(-white, -drift));
                int way = up > down ? 1 : -1;
                double ahead = Math.max(up, down);
                double behind = Math.min(up, down);
                for (int taken = 0; ahead > centre && taken < MOST_STEPS; taken++) {
                    best = best.plus(way * white, way * drift);
                    behind = centre;
                    centre = ahead;
                    ahead = height.applyAsDouble(best.plus(way * white, way * drift));
                }
                double drop = Math.max(2 * centre - ahead - behind, LEAST_CURVATURE * step * step);
                double vertex = way * Math.min(1, (ahead - behind) / drop / 2);
                best = best.plus(vertex * white, vertex * drift);
                logCurvatures += Math.log(drop / (step * step));
            }
        }
        return new LevelFit(curve, departures, best, -logCurvatures / 2);
    }
}
