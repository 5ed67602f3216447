package org.barsplines.core.glm.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Cubics;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.PowerSums;
import org.barsplines.core.spline.internal.SplineBasis;
import org.barsplines.core.term.internal.Penalty;
import org.jspecify.annotations.Nullable;

/**
 * One IRLS step from an old curve onto new knots. Only the intervals that a move changed visit data, and the step also
 * bounds what the new knots can reach, which settles most rejections.
 */
final class Projection {
    final Stretch[] stretches;

    /** Null if the system is singular. */
    final double @Nullable [] coefficients;

    final SplineBasis basis;
    private final Irls irls;
    private final Penalty penalty;
    private final @Nullable Cholesky factor;
    /** The stretches between the knots of both sets. */
    private final List<Part> parts;

    /** The old curve and its moments, about a centre that is further right than the new interval's by the offset. */
    private static final class Part {
        final int interval;
        final double offset;
        final double halfWidth;
        final double[] cubics;
        final int at;
        final double[] moments;

        Part(int interval, double offset, double halfWidth, double[] cubics, int at, double[] moments) {
            this.interval = interval;
            this.offset = offset;
            this.halfWidth = halfWidth;
            this.cubics = cubics;
            this.at = at;
            this.moments = moments;
        }

        /** Σ gradient·δ, for δ = d0 + d1·s + d2·s² + d3·s³. */
        double gradientSum(double d0, double d1, double d2, double d3) {
            return d0 * gradient(0) + d1 * gradient(1) + d2 * gradient(2) + d3 * gradient(3);
        }

        /** Σ curvature·δ², for the same δ. */
        double curvatureSum(double d0, double d1, double d2, double d3) {
            return d0 * (d0 * curvature(0) + 2 * (d1 * curvature(1) + d2 * curvature(2) + d3 * curvature(3)))
                    + d1 * (d1 * curvature(2) + 2 * (d2 * curvature(3) + d3 * curvature(4)))
                    + d2 * (d2 * curvature(4) + 2 * d3 * curvature(5))
                    + d3 * d3 * curvature(6);
        }

        private double gradient(int power) {
            return moments[Expansion.GRADIENT + power];
        }

        private double curvature(int power) {
            return moments[power];
        }
    }

    Projection(Expansion near, Penalty penalty, Irls irls) {
        this.irls = irls;
        Stretch.Source data = irls.data;
        basis = new SplineBasis(
                penalty.basis(), penalty.knots(), near.basis.kind() == penalty.basis() ? near.basis : null);
        this.penalty = penalty;
        stretches = new Stretch[basis.intervals()];
        parts = new ArrayList<>(stretches.length + 6);
        Knots old = near.basis.knots();
        Knots knots = basis.knots();
        double[][] working = new double[stretches.length][];
        int oldInterval = 0;
        for (int j = 0; j < working.length; j++) {
            double left = knots.edge(j);
            double right = knots.edge(j + 1);
            while (old.edge(oldInterval + 1) <= left) {
                oldInterval++;
            }
            if (old.edge(oldInterval) == left && old.edge(oldInterval + 1) == right) {
                stretches[j] = near.stretches[oldInterval];
                working[j] = Expansion.working(near.moments[oldInterval], near.cubics, 4 * oldInterval);
                parts.add(new Part(j, 0, (right - left) / 2, near.cubics, 4 * oldInterval, near.moments[oldInterval]));
            } else {
                stretches[j] = data.over(left, right);
                working[j] = gather(near, oldInterval, j, data);
            }
        }
        double[][] equations = basis.parts(working);
        factor = penalty.posterior(basis.kind().gram(knots, equations));
        coefficients = factor == null ? null : factor.solve(basis.kind().projection(knots, equations, 0));
    }

    /** The working moments of a new interval, from the old ones that it overlaps. */
    private double[] gather(Expansion near, int firstOld, int interval, Stretch.Source data) {
        Knots old = near.basis.knots();
        double left = basis.knots().edge(interval);
        double right = basis.knots().edge(interval + 1);
        double[] sum = new double[Stretch.MOMENTS];
        for (int j = firstOld; old.edge(j) < right; j++) {
            double from = Math.max(left, old.edge(j));
            double to = Math.min(right, old.edge(j + 1));
            double[] cubic = Cubics.shifted(
                    near.cubics, 4 * j, 0.5 * (from + to) - near.basis.piece(j).centre());
            double[] own = near.moments[j];
            if (from != old.edge(j) || to != old.edge(j + 1)) {
                own = new double[Stretch.MOMENTS];
                (from == left && to == right ? stretches[interval] : data.over(from, to)).expand(cubic, 0, own);
            }
            double offset = 0.5 * (from + to) - basis.piece(interval).centre();
            parts.add(new Part(interval, offset, (to - from) / 2, cubic, 0, own));
            PowerSums.addShifted(Expansion.working(own, cubic, 0), 0, Stretch.MOMENTS, offset, sum, 0);
        }
        return sum;
    }

    /**
     * The most by which the new knots' score can exceed the old log-likelihood, given this step's cubics. At each point
     * let g be the old gradient, w the old curvature, δ this step, and t the change to any other spline on the new
     * knots.
     *
     * <ol>
     *   <li>A {@link Family}'s curvature stays above w·exp(−|t|), so a point gains at most gt − wφ(t), where
     *       φ(t) = exp(−|t|) + |t| − 1.
     *   <li>The step's normal equations make g − wδ orthogonal to the splines on the new knots, and t − δ is one. So
     *       Σ gt = Σ gδ − wδ² + wδt.
     *   <li>If |δ| ≤ 1, then for every t, δt − φ(t) ≤ |δ| + (1 − |δ|)·ln(1 − |δ|) ≤ (1 + |δ|)·δ²/2: φ's convex dual.
     * </ol>
     *
     * <p>Together, the gain is at most Σ gδ − (1 − |δ|)·wδ²/2. Each part uses a bound on its largest |δ|.
     * A penalty adds its own gradient to the normal equations, and being convex it then only takes off its value at
     * this step.
     */
    double mostGain(double[] cubics) {
        double gain = 0;
        double movement = 0;
        for (Part part : parts) {
            double[] next = Cubics.shifted(cubics, 4 * part.interval, part.offset);
            double d0 = next[0] - part.cubics[part.at];
            double d1 = next[1] - part.cubics[part.at + 1];
            double d2 = next[2] - part.cubics[part.at + 2];
            double d3 = next[3] - part.cubics[part.at + 3];
            double h = part.halfWidth;
            // By Chebyshev's polynomials, which bound a cubic far more tightly than its powers do.
            double even = d2 * h * h / 2;
            double odd = d3 * h * h * h / 4;
            double largest = Math.abs(d0 + even) + Math.abs(d1 * h + 3 * odd) + Math.abs(even) + Math.abs(odd);
            if (!(largest <= 1)) {
                return Double.POSITIVE_INFINITY;
            }
            movement += largest;
            gain += part.gradientSum(d0, d1, d2, d3) - (1 - largest) * part.curvatureSum(d0, d1, d2, d3) / 2;
        }
        return gain
                - penalty.squares(Objects.requireNonNull(coefficients)) / 2
                + irls.volume(penalty, Objects.requireNonNull(factor))
                + irls.volumeSlack(movement);
    }
}
