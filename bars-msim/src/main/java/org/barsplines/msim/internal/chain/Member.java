package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.warp.WarpApproximation;

/** One curve's state in a chain. It has a placement under every shape, though the exact run uses only its own. */
final class Member {
    // In standard deviations. The occasional short step copes with an approximation that is too wide.
    private static final double SHORT_STEP = 0.4;
    private static final double LONG_STEP = 1.6;

    final Curve curve;
    final Placement[] placements;
    final WarpApproximation[] warps;
    int shape;
    double residualSquares;

    Member(Curve curve, int shapes, Placement start, int shape) {
        this.curve = curve;
        this.shape = shape;
        placements = new Placement[shapes];
        Arrays.fill(placements, start);
        warps = new WarpApproximation[shapes];
        Arrays.fill(warps, new WarpApproximation(start.logC(), start.m(), 0.01, 0, Math.pow(curve.span() / 100, 2)));
    }

    Placement placement() {
        return placements[shape];
    }

    Curve.Match match(int under, Spline spline, double variance) {
        return curve.match(spline, variance, placements[under].logC(), placements[under].m());
    }

    /** One random-walk step in (ln c, m), scaled by what has been learned of its posterior. */
    Curve.Match walk(int under, Curve.Match current, Spline spline, double variance, RandomGenerator random) {
        double scale = random.nextInt(4) == 0 ? SHORT_STEP : LONG_STEP;
        double first = scale * random.nextGaussian();
        WarpApproximation warp = warps[under];
        Curve.Match proposed = curve.match(
                spline,
                variance,
                current.logC + warp.stepLogC(first),
                current.m + warp.stepM(first, scale * random.nextGaussian()));
        return Variates.logUniform(random) < proposed.logDensity - current.logDensity ? proposed : current;
    }

    /** Takes a shape, with a and b drawn afresh. */
    void adopt(int under, Curve.Match match, RandomGenerator random) {
        shape = under;
        placements[under] = match.draw(random);
        residualSquares = match.residualSquares(placement());
    }
}
