package org.barsplines.core.curve;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Scores ever finer grids of knots, at the quantiles of x, to find one from which a dense mode may be reached. */
final class Ladder {
    private static final int LOWEST_RUNG = 8;
    private static final double RUNG_RATIO = 1.25;
    /**
     * How many steps of a grid to keep clear around the kept knots, tried in turn, since crowded knots lack support.
     */
    private static final int[] CLEARANCES = {1, 3, 8};

    private Ladder() {}

    /**
     * A grid with what it may be worth.
     *
     * @param knots the grid
     * @param merit its score with the log prior of its size
     */
    record Rung(Knots knots, double merit) {
        int size() {
            return knots.size();
        }
    }

    /**
     * The most promising grid, with the merit that it might reach once its knots have moved.
     *
     * @param kept knots that every grid has too
     * @param most the largest number of knots
     * @param merit gives that of a set of knots, or negative infinity
     */
    static Optional<Rung> best(Knots kept, double[] positions, int most, ToDoubleFunction<Knots> merit) {
        int room = most - kept.size();
        Rung best = null;
        double summit = Double.NEGATIVE_INFINITY;
        double trough = Double.NEGATIVE_INFINITY;
        for (double size = LOWEST_RUNG; size < room * RUNG_RATIO && room >= LOWEST_RUNG; size *= RUNG_RATIO) {
            Rung rung = rung(kept, quantiles(positions, Math.min(room, (int) size)), merit);
            if (rung == null) {
                continue;
            }
            trough = rung.merit() > summit && trough == summit ? rung.merit() : Math.min(trough, rung.merit());
            // Merit that fell and then rises again has met a rhythm, and moving the knots may gain as much again.
            double promise = 2 * rung.merit() - trough;
            best = best == null || promise > best.merit() ? new Rung(rung.knots(), promise) : best;
            if (rung.merit() > summit) {
                summit = rung.merit();
                trough = summit;
            }
        }
        return Optional.ofNullable(best);
    }

    private static @Nullable Rung rung(Knots kept, double[] grid, ToDoubleFunction<Knots> merit) {
        for (int clearance : CLEARANCES) {
            Knots knots = filled(kept, grid, clearance);
            double value = knots == null ? Double.NEGATIVE_INFINITY : merit.applyAsDouble(knots);
            if (knots != null && value > Double.NEGATIVE_INFINITY) {
                return new Rung(knots, value);
            }
        }
        return null;
    }
    /** Adds those points of a grid that have no knot within so many steps. */
    private static @Nullable Knots filled(Knots kept, double[] grid, int clearance) {
        return kept.replace(
                0,
                0,
                IntStream.range(0, grid.length)
                        .filter(i -> kept.intervalOf(i < clearance ? 0 : grid[i - clearance])
                                == kept.intervalOf(i + clearance >= grid.length ? 1 : grid[i + clearance]))
                        .mapToDouble(i -> grid[i])
                        .toArray());
    }

    private static double[] quantiles(double[] sorted, int count) {
        double[] quantiles = new double[count];
        for (int i = 0; i < count; i++) {
            double rank = (sorted.length - 1) * (i + 1.0) / (count + 1);
            int below = (int) rank;
            quantiles[i] = sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
        }
        return quantiles;
    }
}
