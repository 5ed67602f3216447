package org.barsplines.msim.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;

/**
 * A way in which a group's curves differ from their shape: a principal component of their residuals.
 *
 * @param shape the group's shape
 * @param strength the variation that the pattern explains
 * @param positive the curves that differ in the pattern's direction and not against it
 */
record ResidualPattern(int shape, double strength, List<Member> positive) {
    private static final int BINS = 30;
    private static final int POWER_STEPS = 50;
    private static final int COMPONENTS = 2;

    static List<ResidualPattern> leading(int shape, List<Member> group, Spline spline, RandomGenerator random) {
        List<double[]> profiles =
                group.stream().map(member -> profile(member, spline)).toList();
        List<ResidualPattern> patterns = new ArrayList<>();
        for (int component = 0; component < COMPONENTS; component++) {
            double[] direction = Variates.normals(BINS, random);
            double strength = iterate(direction, profiles);
            List<Member> positive = new ArrayList<>();
            for (int i = 0; i < group.size(); i++) {
                double[] profile = profiles.get(i);
                double score = Moments.dot(profile, direction);
                if (score > 0) {
                    positive.add(group.get(i));
                }
                Arrays.setAll(profile, bin -> profile[bin] - score * direction[bin]);
            }
            patterns.add(new ResidualPattern(shape, group.size() < 2 ? -1 : strength, positive));
        }
        return patterns;
    }

    /** Turns a direction into the first principal component, and returns its eigenvalue. */
    private static double iterate(double[] direction, List<double[]> profiles) {
        double length = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] next = new double[BINS];
            for (double[] profile : profiles) {
                double score = Moments.dot(profile, direction);
                Arrays.setAll(next, bin -> next[bin] + score * profile[bin]);
            }
            length = Math.sqrt(Moments.dot(next, next));
            for (int bin = 0; bin < BINS && length > 0; bin++) {
                direction[bin] = next[bin] / length;
            }
        }
        return length;
    }

    /** Whitened residuals summed in bins of position, each scaled to have the variance of one point. */
    private static double[] profile(Member member, Spline shape) {
        Placement placement = member.placement();
        double[] positions =
                Shapes.positions(shape.domain(), member.curve.x, Math.exp(placement.logC()), placement.m());
        double[] scores =
                member.matcher.covariance().whiten(member.curve.residuals(shape.values(positions), placement));
        double[] sums = new double[BINS];
        int[] counts = new int[BINS];
        for (int j = 0; j < positions.length; j++) {
            int bin = Math.min(BINS - 1, (int) (shape.domain().toUnit(positions[j]) * BINS));
            sums[bin] += scores[j];
            counts[bin]++;
        }
        Arrays.setAll(sums, bin -> counts[bin] == 0 ? 0 : sums[bin] / Math.sqrt(counts[bin]));
        return sums;
    }
}
