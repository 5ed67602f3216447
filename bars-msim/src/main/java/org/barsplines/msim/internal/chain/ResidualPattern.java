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

/** The strongest pattern in how a group's curves differ from their shape: the residuals' first principal component. */
final class ResidualPattern {
    private static final int BINS = 30;
    private static final int POWER_STEPS = 50;

    /** The variation that the pattern explains. */
    final double strength;
    /** The curves that differ in the pattern's direction and not against it. */
    final List<Member> positive = new ArrayList<>();

    ResidualPattern(List<Member> group, Spline shape, RandomGenerator random) {
        List<double[]> profiles =
                group.stream().map(member -> profile(member, shape)).toList();
        double[] pattern = Variates.normals(BINS, random);
        double length = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] next = new double[BINS];
            for (double[] profile : profiles) {
                double score = Moments.dot(profile, pattern);
                Arrays.setAll(next, bin -> next[bin] + score * profile[bin]);
            }
            length = Math.sqrt(Moments.dot(next, next));
            for (int bin = 0; bin < BINS && length > 0; bin++) {
                pattern[bin] = next[bin] / length;
            }
        }
        strength = group.size() < 2 ? -1 : length;
        for (int i = 0; i < group.size(); i++) {
            if (Moments.dot(profiles.get(i), pattern) > 0) {
                positive.add(group.get(i));
            }
        }
    }

    /** Residuals summed in bins of position, each scaled to have the variance of one point. */
    private static double[] profile(Member member, Spline shape) {
        Placement placement = member.placement();
        double[] positions =
                Shapes.positions(shape.domain(), member.curve.x, Math.exp(placement.logC()), placement.m());
        double[] values = shape.values(positions);
        double[] sums = new double[BINS];
        int[] counts = new int[BINS];
        for (int j = 0; j < positions.length; j++) {
            int bin = Math.min(BINS - 1, (int) (shape.domain().toUnit(positions[j]) * BINS));
            sums[bin] += member.curve.y[j] - placement.a() * values[j] - placement.b();
            counts[bin]++;
        }
        Arrays.setAll(sums, bin -> counts[bin] == 0 ? 0 : sums[bin] / Math.sqrt(counts[bin]));
        return sums;
    }
}
