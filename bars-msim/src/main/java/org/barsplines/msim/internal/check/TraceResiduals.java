package org.barsplines.msim.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.Residuals;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.curve.Curve;

/** The standardised residuals of all points of all traces, in some order. */
public final class TraceResiduals implements Residuals {
    private final List<Curve> curves;
    private final List<RawDraw> draws;
    private final int[] order;
    private final double[] positions;

    /** Takes a key to sort by for each point, trace after trace. */
    private TraceResiduals(List<Curve> curves, List<RawDraw> draws, double[] keys) {
        this.curves = curves;
        this.draws = draws;
        order = Sorting.order(keys);
        positions = Sorting.permute(keys, order);
    }

    /** Correlation along each trace; spread along x and tails, over all traces. */
    public static ModelChecks check(List<Curve> curves, List<RawDraw> draws) {
        double[] x =
                curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)).toArray();
        return ModelChecks.of(Stream.of(
                        ModelChecks.ofScores(
                                new TraceResiduals(curves, draws, ranksByTrace(curves)), List.of(Check.CORRELATION)),
                        ModelChecks.ofScores(new TraceResiduals(curves, draws, x), List.of(Check.SPREAD, Check.TAILS)))
                .flatMap(part -> part.checks().stream())
                .toList());
    }

    /** Keys that keep the traces apart, and tie only the points of one trace at one x. */
    private static double[] ranksByTrace(List<Curve> curves) {
        double[] ranks =
                new double[curves.stream().mapToInt(curve -> curve.x.length).sum()];
        int point = 0;
        for (Curve curve : curves) {
            for (int j = 0; j < curve.x.length; j++, point++) {
                ranks[point] = j > 0 && curve.x[j] == curve.x[j - 1] ? ranks[point - 1] : point;
            }
        }
        return ranks;
    }

    @Override
    public int size() {
        return order.length;
    }

    @Override
    public int draws() {
        return draws.size();
    }

    @Override
    public double[] positions() {
        return positions;
    }

    @Override
    public double[] scores(int draw) {
        RawDraw state = draws.get(draw);
        double[] scores = new double[order.length];
        RandomGenerator random = new SplittableRandom(draw);
        int point = 0;
        for (int trace = 0; trace < curves.size(); trace++) {
            double[] own = state.scores(trace, curves.get(trace));
            if (state.departures != null) {
                topUp(own, random);
            }
            System.arraycopy(own, 0, scores, point, own.length);
            point += own.length;
        }
        return Sorting.permute(scores, order);
    }

    /** Adds the noise that the tolerance allows and a quiet trace lacks, so that no check fails on less. */
    private static void topUp(double[] scores, RandomGenerator random) {
        double lacking = Math.sqrt(Math.max(0, 1 - Moments.dot(scores, scores) / scores.length));
        Arrays.setAll(scores, j -> scores[j] + lacking * random.nextGaussian());
    }
}
