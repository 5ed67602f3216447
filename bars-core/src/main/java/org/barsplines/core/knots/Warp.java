package org.barsplines.core.knots;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.internal.NamingProposal;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * An increasing, piecewise linear map of the unit interval onto itself. Through it a prior or a move on evenly spread x
 * serves any spread.
 */
public final class Warp {
    private static final int RANK_PIECES = 16;
    /** Where no x is further than this from its rank, the warp would change little and only cost time. */
    private static final double NEARLY_EVEN = 0.3;

    private static final int CELLS = 1 << 14;
    /** Stands for a density of zero, so that the map still increases. */
    private static final double LEAST_DENSITY = 1e-6;
    /** The log density there. It is finite so that a chain which starts there can leave knot by knot. */
    public static final double FORBIDDEN = -1e9;

    private final double[] edges;
    private final double[] levels;
    private final double[] logSlopes;

    private Warp(double[] edges, double[] levels, double[] logSlopes) {
        this.edges = edges;
        this.levels = levels;
        this.logSlopes = logSlopes;
    }

    /** The map from distinct, increasing positions to their ranks, unless they are nearly even. */
    public static Optional<Warp> toRanks(double[] positions) {
        int pieces = Math.min(RANK_PIECES, positions.length - 1);
        int[] ranks = IntStream.rangeClosed(0, pieces)
                .map(i -> (int) ((long) i * (positions.length - 1) / pieces))
                .toArray();
        double[] edges =
                Arrays.stream(ranks).mapToDouble(rank -> positions[rank]).toArray();
        double[] levels = Arrays.stream(ranks)
                .mapToDouble(rank -> rank / (positions.length - 1.0))
                .toArray();
        edges[0] = 0;
        edges[pieces] = 1;
        if (IntStream.range(0, pieces).allMatch(i -> Math.abs(edges[i] - levels[i]) < NEARLY_EVEN)) {
            return Optional.empty();
        }
        double[] logSlopes = new double[pieces];
        Arrays.setAll(logSlopes, i -> Math.log((levels[i + 1] - levels[i]) / (edges[i + 1] - edges[i])));
        return Optional.of(new Warp(edges, levels, logSlopes));
    }

    /** The distribution function of a density in x. */
    static Warp ofDensity(DoubleUnaryOperator density, Domain domain) {
        double[] heights = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double x = domain.fromUnit((cell + 0.5) / CELLS);
            heights[cell] = density.applyAsDouble(x);
            if (!(heights[cell] >= 0 && Double.isFinite(heights[cell]))) {
                throw new InvalidInputException("the density of knot positions must be finite and not negative, but is "
                        + heights[cell] + " at " + x);
            }
        }
        double mean = Moments.mean(heights);
        Checks.require(mean > 0, "the density of knot positions is zero from %s to %s", domain.lower(), domain.upper());
        double[] levels = new double[CELLS + 1];
        for (int cell = 0; cell < CELLS; cell++) {
            levels[cell + 1] = levels[cell] + Math.max(LEAST_DENSITY, heights[cell] / mean);
        }
        return new Warp(
                new Domain(0, 1).grid(CELLS + 1),
                Arrays.stream(levels).map(level -> level / levels[CELLS]).toArray(),
                Arrays.stream(heights)
                        .map(height -> Math.max(FORBIDDEN, Math.log(height / mean)))
                        .toArray());
    }

    private static int piece(double[] bounds, double at) {
        return Math.max(0, Math.min(bounds.length - 2, Sorting.countBelow(bounds, at) - 1));
    }

    private static double interpolate(double[] from, double[] to, double at) {
        int i = piece(from, at);
        return to[i] + (at - from[i]) / (from[i + 1] - from[i]) * (to[i + 1] - to[i]);
    }

    @Nullable
    Knots image(Knots knots) {
        double[] images = new double[knots.size()];
        Arrays.setAll(images, i -> interpolate(edges, levels, knots.get(i)));
        return Knots.of().replace(0, 0, images);
    }

    /**
     * With the log slope held above a floor. A move has the map's own, so that it gains by leaving a forbidden place.
     */
    private double logJacobian(Knots knots, double floor) {
        double sum = 0;
        for (int i = 0; i < knots.size(); i++) {
            sum += Math.max(floor, logSlopes[piece(edges, knots.get(i))]);
        }
        return sum;
    }

    /** The prior under which the images of the knots have the given one. The words say what the images are. */
    public KnotPrior apply(KnotPrior prior, String words) {
        return new KnotPrior() {
            @Override
            public double logDensity(Knots knots) {
                Knots image = image(knots);
                return image == null
                        ? Double.NEGATIVE_INFINITY
                        : prior.logDensity(image) + logJacobian(knots, FORBIDDEN);
            }

            @Override
            public SizePrior sizes() {
                return prior.sizes();
            }

            @Override
            public String description() {
                return prior.description() + ", laid over " + words;
            }
        };
    }

    /** The moves that move the images of the knots as the given ones would. */
    public KnotMoves apply(KnotMoves moves) {
        double floor = IntStream.range(0, logSlopes.length)
                .mapToDouble(i -> Math.log((levels[i + 1] - levels[i]) / (edges[i + 1] - edges[i])))
                .min()
                .orElseThrow();
        return (sizes, resolution) -> {
            NamingProposal<Knots> usual = NamingProposal.of(moves.proposal(sizes, resolution));
            NamingProposal<Knots> warped = (current, random, kind) -> {
                Knots image = image(current);
                Candidate<Knots> moved = image == null ? null : usual.propose(image, random, kind);
                Knots next = image == null || moved == null ? null : original(moved.structure(), image, current);
                return moved == null || next == null
                        ? null
                        : new Candidate<>(
                                next, moved.logHastings() + logJacobian(current, floor) - logJacobian(next, floor));
            };
            return warped;
        };
    }

    /** Knots that did not move get their very positions back, so that the work on them can be reused. */
    private @Nullable Knots original(Knots moved, Knots image, Knots current) {
        double[] before = image.toArray();
        double[] positions = new double[moved.size()];
        Arrays.setAll(positions, i -> {
            int kept = Arrays.binarySearch(before, moved.get(i));
            return kept >= 0 ? current.get(kept) : interpolate(levels, edges, moved.get(i));
        });
        return Knots.of().replace(0, 0, positions);
    }
}
