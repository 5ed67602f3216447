package org.barsplines.core.summary.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Interval;

/**
 * Builds a simultaneous band in one pass over the points. A draw scores the greatest {@link Rarity} that it reaches
 * anywhere, and the band's edges lie at the rarity which the stated share of the scores stay below.
 */
public final class Band {
    /** Scores beyond the highest are extrapolated from so many. */
    private static final int TOP_SCORES = 20;

    private final double level;
    private final DoubleUnaryOperator link;
    private final DoubleUnaryOperator upperScale;
    /** An edge far out must not round to the end of the link's range. */
    private final double least;

    private final double most;
    private final Rarity rarity;
    private final Tails tails;
    private final double[] scores;
    private final List<Point> points = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(Interval pointwise, double[] lowProfile, double[] highProfile) {}

    public Band(int draws, double level) {
        this(draws, level, DoubleUnaryOperator.identity());
    }

    /** The band of the responses to draws that are given before the link. It keeps within the link's range. */
    public Band(int draws, double level, DoubleUnaryOperator link) {
        this.level = Checks.level(level);
        this.link = link;
        // A rate's upper tail is continued as it stands: one that is exponential in the logarithm would explode.
        least = link.applyAsDouble(Double.NEGATIVE_INFINITY) == 0 ? Double.MIN_NORMAL : -Double.MAX_VALUE;
        most = Math.nextDown(link.applyAsDouble(Double.POSITIVE_INFINITY));
        // A response without an upper bound, such as a rate, has its upper tail measured on its own scale.
        upperScale = most == Double.MAX_VALUE ? link : DoubleUnaryOperator.identity();
        rarity = new Rarity(draws, (1 - level) / 2);
        tails = new Tails(draws, level, rarity.tailSize());
        scores = new double[draws];
    }

    /** Adds a point, given every draw's value there in the chains' order, and returns its pointwise interval. */
    public Interval add(double[] column) {
        tails.moveTo(column);
        double[] lowProfile = score(tails.low, DoubleUnaryOperator.identity());
        double[] highProfile = score(tails.high, upperScale);
        Interval pointwise = new Interval(tails.lower(link), tails.upper(link));
        points.add(new Point(pointwise, lowProfile, highProfile));
        return pointwise;
    }

    private double[] score(Tail tail, DoubleUnaryOperator scale) {
        tail.sort(scale);
        rarity.raise(scores, tail);
        return rarity.profile(tail);
    }

    /** The band at the points, in the order in which they were added. */
    public List<Interval> intervals() {
        double edge = edgeRarity();
        return points.stream().map(point -> interval(point, edge)).toList();
    }

    private Interval interval(Point point, double edge) {
        double lower = link.applyAsDouble(rarity.key(edge, point.lowProfile));
        double high = -rarity.key(edge, point.highProfile);
        double upper = most == Double.MAX_VALUE ? high : link.applyAsDouble(high);
        return new Interval(
                Math.min(point.pointwise.lower(), Math.max(least, lower)),
                Math.max(point.pointwise.upper(), Math.min(most, upper)));
    }

    private double edgeRarity() {
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        // A fresh score exceeds the r-th highest of n with probability r / (n + 1), whatever their distribution.
        double beyond = (1 - level) * (sorted.length + 1);
        if (beyond >= 1) {
            int rank = (int) beyond;
            double outer = sorted[Math.max(0, last + 1 - rank)];
            double inner = sorted[Math.max(0, last - rank)];
            return outer + (inner - outer) * Math.log(beyond / rank) / Math.log1p(1.0 / rank);
        }
        // Further out they are taken to fall as a power (Hill's estimate), which errs on the wide side if they do not.
        return (1 + sorted[last]) * Math.pow(beyond, -hillExponent(sorted)) - 1;
    }

    private static double hillExponent(double[] sorted) {
        int last = sorted.length - 1;
        int top = Math.min(TOP_SCORES, sorted.length / 4);
        double exponent = 0;
        for (int i = 0; i < top; i++) {
            exponent += Math.log((1 + sorted[last - i]) / (1 + sorted[last - top])) / top;
        }
        return exponent;
    }

    /**
     * How rare 0 is at each point: positive if the draws lie above it, negative if below, and 0 if it lies well within
     * them. For a band without a link.
     */
    public double[] raritiesOfZero() {
        return points.stream()
                .mapToDouble(point -> rarity.of(0, point.lowProfile) - rarity.of(0, point.highProfile))
                .toArray();
    }

    /** The smallest 1 − level at which the band excludes 0 somewhere; 1 if no point's own interval comes near that. */
    public double tailProbability() {
        double rarest = Arrays.stream(raritiesOfZero()).map(Math::abs).max().orElse(0);
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        int rank = sorted.length - Sorting.countBelow(sorted, rarest);
        if (!(rarest > 0) || rank == sorted.length) {
            return 1;
        }
        double beyond = rank == 0
                ? Math.pow((1 + sorted[last]) / (1 + rarest), 1 / hillExponent(sorted))
                : rank
                        * Math.pow(
                                1 + 1.0 / rank,
                                (sorted[last + 1 - rank] - rarest) / (sorted[last + 1 - rank] - sorted[last - rank]));
        return Math.max(Double.MIN_NORMAL, beyond / (sorted.length + 1));
    }
}
