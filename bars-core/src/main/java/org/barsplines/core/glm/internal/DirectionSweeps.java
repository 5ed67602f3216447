package org.barsplines.core.glm.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;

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
    private final List<Direction> directions = new ArrayList<>();
    private final double[] trialCubics;

    /** Each interval's log-likelihood, now and at the last trial. */
    private final double[] parts;

    private final double[] trialParts;
    private double[] coefficients;
    private double[] cubics;

    /** A line through coefficient space, scaled to one standard deviation of the Normal approximation. */
    private final class Direction {
        final double[] change;
        final double[] cubicChange;
        final double[] whitened;
        final double reach;

        /** The intervals on which the spline changes. */
        final int[] intervals;

        /** Pd and d′Pd, for this direction d. */
        final double[] pull;

        final double stiffness;

        Direction(double[] unscaled) {
            whitened = target.information().whiten(unscaled);
            double scale = 1 / Math.sqrt(Moments.dot(whitened, whitened));
            Vectors.scale(whitened, scale);
            change = Vectors.scale(unscaled, scale);
            reach = Vectors.largest(change);
            cubicChange = target.basis().cubics(change);
            pull = target.penalty().times(change);
            stiffness = Moments.dot(pull, change);
            intervals = IntStream.range(0, parts.length)
                    .filter(j -> cubicChange[4 * j] != 0 || cubicChange[4 * j + 1] != 0)
                    .toArray();
        }

        /** Relative to the current point, at which the log prior has this slope. */
        double logDensity(double distance, double slope) {
            double sum = distance * (slope - distance * stiffness / 2);
            for (int i = 0; i < intervals.length && distance != 0; i++) {
                int j = intervals[i];
                for (int at = 4 * j; at < 4 * j + 4; at++) {
                    trialCubics[at] = cubics[at] + distance * cubicChange[at];
                }
                trialParts[j] = target.logLikelihood(trialCubics, j);
                sum += trialParts[j] - parts[j];
            }
            return sum;
        }
    }

    DirectionSweeps(Conditional target) {
        this.target = target;
        coefficients = target.mode().spline();
        cubics = target.basis().cubics(coefficients);
        trialCubics = cubics.clone();
        parts = new double[target.basis().intervals()];
        trialParts = parts.clone();
        for (int j = 0; j < coefficients.length; j++) {
            double[] column = target.information().triangular().correlate(Vectors.unit(coefficients.length, j));
            for (int first = 0; Math.abs(column[first]) < NEGLIGIBLE_SHARE * Math.min(column[j], 1); first++) {
                column[first] = 0;
            }
            directions.add(new Direction(column));
        }
    }

    double[] draw(RandomGenerator random) {
        double[] z = Variates.normals(coefficients.length, random);
        double widest = 0;
        for (int j = 0; j < z.length; j++) {
            double reach = directions.get(j).reach;
            widest = Math.max(widest, reach);
            if (reach > SKEWED_REACH) {
                z[j] = 0;
                directions.add(new Direction(Vectors.unit(z.length, j)));
            }
        }
        target.penalty()
                .freed()
                .forEach(v -> directions.add(new Direction(target.information().solve(v))));
        double[] start = target.fromStandard(z);
        moveTo(target.logRatio(start) > -Moments.dot(z, z) - 10 ? start : coefficients);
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
        if (!wary && !target.admits(coefficients)) {
            moveTo(before);
        }
    }

    private void update(Direction direction, boolean wary, RandomGenerator random) {
        double slope = -Moments.dot(direction.pull, coefficients);
        // A coefficient with few events has an exponential tail whose scale is the square of its reach.
        double distance = direction.reach > SKEWED_REACH
                ? SliceSampler.step(step -> direction.logDensity(step, slope), 3 * Math.max(1, direction.reach), random)
                : independenceStep(direction, slope, random);
        double[] moved = distance == 0 ? null : Vectors.add(coefficients.clone(), distance, direction.change);
        if (moved != null && (!wary || target.admits(moved))) {
            // Either update ends on its last trial.
            coefficients = moved;
            for (int j : direction.intervals) {
                System.arraycopy(trialCubics, 4 * j, cubics, 4 * j, 4);
                parts[j] = trialParts[j];
            }
        }
    }

    private double independenceStep(Direction direction, double slope, RandomGenerator random) {
        double from = Moments.dot(direction.whitened, target.toStandard(coefficients));
        double to = random.nextGaussian();
        double logRatio = direction.logDensity(to - from, slope) + (to * to - from * from) / 2;
        return Variates.logUniform(random) < logRatio ? to - from : 0;
    }

    private void moveTo(double[] point) {
        coefficients = point;
        cubics = target.basis().cubics(point);
        Arrays.setAll(parts, j -> target.logLikelihood(cubics, j));
    }
}
