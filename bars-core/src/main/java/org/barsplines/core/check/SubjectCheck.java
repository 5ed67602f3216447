package org.barsplines.core.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.check.Evidence.Clause;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;

/**
 * Whether groups of rows that a model took for independent share their residuals, as one subject's do. It is an
 * analysis of variance on each group's level, and then on its gain.
 *
 * @param grouping what tells the groups apart, in a few words
 * @param check the outcome
 */
public record SubjectCheck(String grouping, Check check) {
    private static final double FURTHEST = 3;

    /** Groups that add this share to the variance of a mean make intervals 10% too narrow. */
    private static final double MATERIAL = 0.25;

    /**
     * The clearest of some groupings; empty if none has enough groups and rows.
     *
     * @param groupings each row's group, from 0, or negative if it has none
     * @param fitted each row's fitted value
     */
    public static Optional<SubjectCheck> among(Map<String, int[]> groupings, RowChecks rows, double[] fitted) {
        double[] scores = new double[fitted.length];
        Arrays.setAll(scores, row -> Math.max(-FURTHEST, Math.min(FURTHEST, rows.residual(row))));
        Vectors.shift(scores, -Moments.mean(scores));
        double[] gain = Vectors.shift(fitted.clone(), -Moments.mean(fitted));
        Vectors.scale(gain, 1 / Math.max(Double.MIN_NORMAL, Vectors.largest(gain)));
        double[] level = Vectors.filled(fitted.length, 1);
        return groupings.entrySet().stream()
                .flatMap(entry -> Stream.of(level, gain)
                        .flatMap(shape ->
                                test(entry.getKey(), entry.getValue(), scores, shape, 2 * groupings.size()).stream())
                        .map(evidence -> new SubjectCheck(entry.getKey(), evidence.toCheck(Check.SUBJECTS))))
                .min(Comparator.comparing((SubjectCheck found) -> !found.check.failed())
                        .thenComparingDouble(
                                found -> found.check.failed() ? -found.check.figure() : found.check.pValue()));
    }

    private static Optional<Evidence> test(String name, int[] groups, double[] scores, double[] shape, int tests) {
        double[] products = new double[Arrays.stream(groups).max().orElse(-1) + 1];
        double[] squares = new double[products.length];
        double total = 0;
        int rows = 0;
        for (int row = 0; row < groups.length; row++) {
            if (groups[row] >= 0) {
                products[groups[row]] += shape[row] * scores[row];
                squares[groups[row]] += shape[row] * shape[row];
                total += scores[row] * scores[row];
                rows++;
            }
        }
        int[] present = IntStream.range(0, squares.length)
                .filter(group -> squares[group] > 0)
                .toArray();
        int count = present.length;
        if (count < 2 || rows < 2 * count || rows < ModelChecks.FEWEST_ROWS || !(total > 0)) {
            return Optional.empty();
        }
        double explained = Arrays.stream(present)
                .mapToDouble(group -> products[group] * products[group] / squares[group])
                .sum();
        double within = (total - explained) / (rows - count);
        double share = Math.max(0, explained - (count - 1) * within) / (total + within);
        return Optional.of(new Evidence(
                share,
                Math.min(1, tests * TailAreas.varianceRatio(explained, count - 1, total - explained, rows - count)),
                share * (rows / (double) count - 1) > MATERIAL,
                Clause.of("residuals go together within %s (%.0f%% of their variance)", name, 100 * share),
                Clause.of("residuals do not go together within %s", name)));
    }
}
