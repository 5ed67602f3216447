package org.barsplines.core.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;

/**
 * Draws coefficients by Gibbs-like sweeps along fixed, local directions. The directions that make the Normal
 * approximation independent need only an independence step each where counts are large. Where they are few, those
 * directions and the coefficients themselves get slice updates, and more sweeps.
 */
final class DirectionSweeps {
    /** A direction's reach is how far one standard deviation moves the spline; its skewness is about the same. */
    private static final double NEARLY_NORMAL_REACH = 0.1;

    private static final double SKEWED_REACH = 0.5;
    private static final double NEGLIGIBLE_SHARE = 0.02;
    private static final int SWEEPS_IF_SKEWED = 8;

    private final Conditional target;
    private final BandedCholesky information;
    private final double[] mode;
    private final List<Direction> directions = new ArrayList<>();
    private final double[] trialCubics;
    private double[] coefficients;
    private double[] cubics;

    /** A line through coefficient space, scaled to one standard deviation of the Normal approximation. */
    private final class Direction {
        final double[] change;
        final double[] cubicChange;
        final double[] whitened;
        final double reach;
        final int firstInterval;
        final int endInterval;

        Direction(double[] unscaled, int first, int last) {
            whitened = information.whiten(unscaled);
            double length = Math.sqrt(Moments.dot(whitened, whitened));
            change = new double[unscaled.length];
            double largest = 0;
            for (int i = 0; i < change.length; i++) {
                change[i] = unscaled[i] / length;
                whitened[i] /= length;
                largest = Math.max(largest, Math.abs(change[i]));
            }
            reach = largest;
            cubicChange = target.basis().cubics(change);
            firstInterval = Math.max(0, first - 2);
            endInterval = Math.min(target.basis().intervals(), last + 2);
        }

        double logDensity(double distance) {
            for (int i = 4 * firstInterval; i < 4 * endInterval; i++) {
                trialCubics[i] = cubics[i] + distance * cubicChange[i];
            }
            return target.logLikelihood(trialCubics, firstInterval, endInterval);
        }
    }

    DirectionSweeps(Conditional target) {
        this.target = target;
        information = target.maximum().information();
        mode = target.mode();
        coefficients = mode;
        cubics = target.basis().cubics(mode);
        trialCubics = cubics.clone();
        for (int j = 0; j < mode.length; j++) {
            double[] column = information.correlate(unit(j));
            int first = 0;
            while (Math.abs(column[first]) < NEGLIGIBLE_SHARE * Math.min(column[j], 1)) {
                column[first++] = 0;
            }
            directions.add(new Direction(column, first, j));
        }
    }

    double[] draw(RandomGenerator random) {
        double[] z = Variates.normals(mode.length, random);
        double widest = 0;
        for (int j = 0; j < z.length; j++) {
            double reach = directions.get(j).reach;
            widest = Math.max(widest, reach);
            if (reach > SKEWED_REACH) {
                z[j] = 0;
                directions.add(new Direction(unit(j), j, j));
            }
        }
        double[] start = target.fromStandard(z);
        if (target.logRatio(start) > -Moments.dot(z, z) - 10) {
            moveTo(start);
        }
        int sweeps = widest < NEARLY_NORMAL_REACH ? 1 : widest < SKEWED_REACH ? 3 : SWEEPS_IF_SKEWED;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (Direction direction : directions) {
                update(direction, random);
            }
        }
        return coefficients;
    }

    private void update(Direction direction, RandomGenerator random) {
        // A coefficient with few events has an exponential tail whose scale is the square of its reach.
        double distance = direction.reach > SKEWED_REACH
                ? SliceSampler.step(direction::logDensity, 3 * Math.max(1, direction.reach), random)
                : independenceStep(direction, random);
        if (distance != 0) {
            double[] moved = coefficients.clone();
            for (int i = 0; i < moved.length; i++) {
                moved[i] += distance * direction.change[i];
            }
            // Both updates are reversible, so refusing a curve that the prior excludes keeps the posterior invariant.
            if (target.admissible().test(moved)) {
                moveTo(moved);
            }
        }
    }

    private double independenceStep(Direction direction, RandomGenerator random) {
        double[] offset = new double[mode.length];
        Arrays.setAll(offset, i -> coefficients[i] - mode[i]);
        double from = Moments.dot(direction.whitened, information.whiten(offset));
        double to = random.nextGaussian();
        double logRatio = direction.logDensity(to - from) - direction.logDensity(0) + (to * to - from * from) / 2;
        return Variates.logUniform(random) < logRatio ? to - from : 0;
    }

    private void moveTo(double[] point) {
        coefficients = point;
        cubics = target.basis().cubics(point);
    }

    private double[] unit(int index) {
        double[] unit = new double[mode.length];
        unit[index] = 1;
        return unit;
    }
}
