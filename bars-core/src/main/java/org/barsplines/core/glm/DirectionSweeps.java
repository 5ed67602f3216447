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
    private final Penalty penalty;
    private final double[] mode;
    private final List<Direction> directions = new ArrayList<>();
    private final double[] trialCubics;
    /** Each interval's log-likelihood at the last trial. */
    private final double[] trialParts;

    private final double[] parts;

    private double[] coefficients;
    private double[] cubics;
    /** The slope of the log prior along the direction that is being updated. */
    private double pull;

    /** A line through coefficient space, scaled to one standard deviation of the Normal approximation. */
    private final class Direction {
        final double[] change;
        final double[] cubicChange;
        final double[] whitened;
        final double reach;
        /** The coefficients that change. */
        final int first;

        final int last;
        final int firstInterval;
        final int endInterval;
        /** ½d′Pd, for this direction d. */
        final double stiffness;

        Direction(double[] unscaled, int first, int last) {
            this.first = first;
            this.last = last;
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
            stiffness = penalty.value(change);
            firstInterval = Math.max(0, first - 2);
            endInterval = Math.min(target.basis().intervals(), last + 2);
        }

        /** Relative to the current point. */
        double logDensity(double distance) {
            if (distance == 0) {
                return 0;
            }
            for (int i = 4 * firstInterval; i < 4 * endInterval; i++) {
                trialCubics[i] = cubics[i] + distance * cubicChange[i];
            }
            double sum = distance * (pull - distance * stiffness);
            for (int j = firstInterval; j < endInterval; j++) {
                trialParts[j] = target.logLikelihood(trialCubics, j, j + 1);
                sum += trialParts[j] - parts[j];
            }
            return sum;
        }
    }

    DirectionSweeps(Conditional target) {
        this.target = target;
        information = target.maximum().information();
        penalty = target.maximum().penalty();
        mode = target.mode();
        coefficients = mode;
        cubics = target.basis().cubics(mode);
        trialCubics = cubics.clone();
        parts = new double[target.basis().intervals()];
        trialParts = parts.clone();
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
        moveTo(start);
        if (!(Arrays.stream(parts).sum()
                                - penalty.value(start)
                                - target.maximum().height()
                        > -Moments.dot(z, z) - 10
                && target.admissible().test(start))) {
            moveTo(mode);
        }
        int sweeps = widest < NEARLY_NORMAL_REACH ? 1 : widest < SKEWED_REACH ? 3 : SWEEPS_IF_SKEWED;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            sweep(widest > SKEWED_REACH, random);
        }
        return coefficients;
    }

    /**
     * Each update is reversible, and so is a sweep that runs either way at random. Undoing one or the other when it
     * ends on a curve that the prior excludes therefore keeps the posterior invariant.
     *
     * @param wary whether to test every update, since whole sweeps would often be lost
     */
    private void sweep(boolean wary, RandomGenerator random) {
        boolean forwards = random.nextBoolean();
        double[] before = coefficients;
        for (int i = 0; i < directions.size(); i++) {
            update(directions.get(forwards ? i : directions.size() - 1 - i), wary, random);
        }
        if (!wary && !target.admissible().test(coefficients)) {
            moveTo(before);
        }
    }

    private void update(Direction direction, boolean wary, RandomGenerator random) {
        pull = penalty.slope(coefficients, direction.change, direction.first, direction.last);
        // A coefficient with few events has an exponential tail whose scale is the square of its reach.
        double distance = direction.reach > SKEWED_REACH
                ? SliceSampler.step(direction::logDensity, 3 * Math.max(1, direction.reach), random)
                : independenceStep(direction, random);
        if (distance != 0) {
            double[] moved = coefficients.clone();
            for (int i = direction.first; i <= direction.last; i++) {
                moved[i] += distance * direction.change[i];
            }
            if (!wary || target.admissible().test(moved)) {
                // Either update ends on its last trial.
                int first = direction.firstInterval;
                int count = direction.endInterval - first;
                coefficients = moved;
                System.arraycopy(trialCubics, 4 * first, cubics, 4 * first, 4 * count);
                System.arraycopy(trialParts, first, parts, first, count);
            }
        }
    }

    private double independenceStep(Direction direction, RandomGenerator random) {
        double from = information.whitenedDot(
                direction.whitened, coefficients, mode, Math.max(0, direction.first - 3), direction.last);
        double to = random.nextGaussian();
        double logRatio = direction.logDensity(to - from) + (to * to - from * from) / 2;
        return Variates.logUniform(random) < logRatio ? to - from : 0;
    }

    private void moveTo(double[] point) {
        coefficients = point;
        cubics = target.basis().cubics(point);
        Arrays.setAll(parts, j -> target.logLikelihood(cubics, j, j + 1));
    }

    private double[] unit(int index) {
        double[] unit = new double[mode.length];
        unit[index] = 1;
        return unit;
    }
}
