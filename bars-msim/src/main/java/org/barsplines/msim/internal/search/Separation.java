package org.barsplines.msim.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.chain.MsimChain;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.warp.Placer;
import org.barsplines.msim.internal.warp.WarpApproximation;

/**
 * Tells distinct groups from cuts through a continuum. Each curve has a place on the line from its own shape, at 0, to
 * another, at 1. The blur of two shapes is the standard deviation of their curves' places, less what noise explains.
 */
final class Separation {
    /** The halves of an even spread have 0.29, and less once an estimate of their noise is taken off. */
    private static final double MOST_BLUR = 1.0 / 6;

    private static final double SURE = 4;
    private static final double MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI);

    private record Place(double along, double variance) {}

    /** By the two shapes' labels, lower first. */
    private final Map<List<Integer>, List<Place>> places = new HashMap<>();

    private int draws;

    /** Takes the draw that a chain has just made. */
    void add(RawDraw draw, MsimChain chain, Problem problem) {
        draws++;
        for (int i = 0; i < draw.curves(); i++) {
            if (draw.isFlat(i)) {
                continue;
            }
            Matcher matcher = draw.matcher(i, problem.curves().get(i));
            int own = draw.label(i);
            double[] left = leftBy(matcher, draw.shapes.get(own), chain.placement(i, own));
            for (int other = 0; other < draw.shapes.size(); other++) {
                if (other != own) {
                    double[] line = leftBy(matcher, draw.shapes.get(other), chain.placement(i, other));
                    Arrays.setAll(line, j -> left[j] - line[j]);
                    double length = Math.max(Moments.dot(line, line), 1e-12);
                    places.computeIfAbsent(
                                    List.of(Math.min(own, other), Math.max(own, other)), pair -> new ArrayList<>())
                            .add(new Place(Moments.dot(left, line) / length, 1 / length));
                }
            }
        }
    }

    /** The whitened residuals of a curve at its best under a shape. */
    private static double[] leftBy(Matcher matcher, Spline shape, Placement start) {
        Placer placer = new Placer(matcher, shape);
        WarpApproximation best = placer.climb(placer.at(start.logC(), start.m()));
        Match match = placer.at(best.logC(), best.m());
        return matcher.covariance().whiten(matcher.curve().residuals(match.values, match.expected()));
    }

    /** Whether some two shapes are blurred by much, and unless it is already suspected, by more than chance. */
    boolean findsContinuum(boolean suspected) {
        return places.values().stream()
                .anyMatch(pair ->
                        excess(pair, MOST_BLUR) > 0 && (suspected || excess(pair, 0) > SURE * Math.sqrt(draws)));
    }

    /**
     * The standardised excess of the places' sizes over those that a blur would give. An odd curve sways sizes less
     * than squares, and a faint curve, which says little, counts little.
     */
    private static double excess(List<Place> places, double blur) {
        double sum = 0;
        double squaredWeights = 0;
        for (Place place : places) {
            double weight = 1 / (MOST_BLUR * MOST_BLUR + place.variance);
            sum += weight * (Math.abs(place.along) / Math.sqrt(blur * blur + place.variance) - MEAN_ABSOLUTE_NORMAL);
            squaredWeights += weight * weight;
        }
        return sum / Math.sqrt(squaredWeights * (1 - MEAN_ABSOLUTE_NORMAL * MEAN_ABSOLUTE_NORMAL));
    }
}
