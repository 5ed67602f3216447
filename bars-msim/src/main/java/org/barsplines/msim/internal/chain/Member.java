package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Levels;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.warp.WarpApproximation;
import org.jspecify.annotations.Nullable;

/** One curve's state in a chain. It has a placement under every shape, though the exact run uses only its own. */
final class Member {
    // In standard deviations. The occasional short step copes with an approximation that is too wide.
    private static final double SHORT_STEP = 0.4;
    private static final double LONG_STEP = 1.6;

    final Curve curve;
    final Placement[] placements;
    final WarpApproximation[] warps;
    int shape;
    Matcher matcher;
    /** Used only by correlated noise. */
    Levels levels = new Levels(0, 0);

    private @Nullable Match adopted;

    Member(Curve curve, int shapes, Placement start, int shape, double variance) {
        this.curve = curve;
        this.shape = shape;
        matcher = new Matcher(Covariance.plain(curve, variance), 0);
        placements = new Placement[shapes];
        Arrays.fill(placements, start);
        warps = new WarpApproximation[shapes];
        Arrays.fill(warps, new WarpApproximation(start.logC(), start.m(), 0.01, 0, Math.pow(curve.span() / 100, 2)));
    }

    /** A copy with room for so many shapes. */
    Member(Member other, int shapes) {
        curve = other.curve;
        shape = other.shape;
        matcher = other.matcher;
        levels = other.levels;
        adopted = other.adopted;
        placements = Arrays.copyOf(other.placements, shapes);
        warps = Arrays.copyOf(other.warps, shapes);
    }

    Placement placement() {
        return placements[shape];
    }

    boolean isFlat() {
        return placement().a() == 0;
    }

    /** The match that was last adopted. It is out of date once the shapes have moved. */
    Match match() {
        return Objects.requireNonNull(adopted);
    }

    /** Those of {@link #match}. */
    double[] residuals() {
        return curve.residuals(match().values, placement());
    }

    Match match(int under, Spline spline) {
        return matcher.match(spline, placements[under].logC(), placements[under].m());
    }

    /** One random-walk step in (ln c, m), scaled by what has been learned of its posterior. */
    Match walk(int under, Match current, Spline spline, RandomGenerator random) {
        double scale = random.nextInt(4) == 0 ? SHORT_STEP : LONG_STEP;
        double first = scale * random.nextGaussian();
        WarpApproximation warp = warps[under];
        Match proposed = matcher.match(
                spline,
                current.logC + warp.stepLogC(first),
                current.m + warp.stepM(first, scale * random.nextGaussian()));
        return Variates.logUniform(random) < proposed.logDensity - current.logDensity ? proposed : current;
    }

    /** Takes a shape, with a and b drawn afresh. */
    void adopt(int under, Match match, RandomGenerator random) {
        shape = under;
        adopted = match;
        placements[under] = match.draw(random);
    }
}
