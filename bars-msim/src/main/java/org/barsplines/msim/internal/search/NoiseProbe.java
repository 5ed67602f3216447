package org.barsplines.msim.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.mcmc.ChainRunner;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.internal.chain.MsimChain;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.evidence.Evidence;

/** Tries plain noise on a short chain with shapes to spare, and tells whether the residuals contradict it. */
public final class NoiseProbe {
    private static final int WARMUP = 20;
    private static final int DRAWS = 20;
    public static final int ITERATIONS = WARMUP + DRAWS;
    /** With fewer, a shape could take up a curve's own drift. */
    private static final int CURVES_PER_SHAPE = 5;

    private static final int[] BLOCKS = {2, 5, 12};
    /** In standard deviations. Correlated noise costs little where it is not needed, so the bar is low. */
    private static final double SUSPECT = 2.5;

    /** A curve whose amplitude is within so many standard errors of zero may be flat, which plain noise cannot say. */
    private static final double FAINT = 3;

    /** A curve this unlikely to have any common shape is odd. */
    private static final double ODD = 1e-6;

    private NoiseProbe() {}

    public static boolean contradictsPlain(Problem problem, int most, Stages stages) {
        int count = Math.min(most, problem.curves().size() / CURVES_PER_SHAPE);
        List<RawDraw> draws = ChainRunner.run(
                        stages.brief(0, 1, WARMUP, DRAWS, 1),
                        new RunLength(0, 1, 0),
                        (index, random) -> MsimChain.of(problem, count, random),
                        all -> Diagnostics.of(Map.of()))
                .draws()
                .all();
        double[] sums = new double[BLOCKS.length + 1];
        int[] faint = new int[problem.curves().size()];
        for (RawDraw draw : draws) {
            List<double[]> scores = new ArrayList<>();
            for (int i = 0; i < faint.length; i++) {
                Curve curve = problem.curves().get(i);
                scores.add(draw.scores(i, curve));
                faint[i] += draw.match(i, curve).clarity() < FAINT ? 1 : 0;
            }
            for (int b = 0; b < BLOCKS.length; b++) {
                sums[b] += slowness(scores, BLOCKS[b]);
            }
            sums[BLOCKS.length] += unevenness(scores);
        }
        return Arrays.stream(sums).anyMatch(sum -> sum > SUSPECT * DRAWS)
                || Arrays.stream(faint).anyMatch(times -> 2 * times > DRAWS)
                || hasOddCurve(draws.get(DRAWS - 1), problem);
    }

    /** An artefact leaves no large residuals if it has claimed a shape. */
    private static boolean hasOddCurve(RawDraw draw, Problem problem) {
        MixtureDraw shared = draw.shared(problem.priors(), k -> k, k -> null);
        return draw.shapes.size() > 1
                && IntStream.range(0, draw.curves())
                        .filter(i -> draw.hasFew(draw.label(i)))
                        .mapToObj(i -> Evidence.of(problem.curves().get(i), shared))
                        .anyMatch(evidence -> IntStream.range(0, draw.shapes.size())
                                .noneMatch(k -> !draw.hasFew(k) && evidence.probability(k) > ODD));
    }

    /** The standardised sum of the products of scores that lie in one block of a curve. */
    private static double slowness(List<double[]> scores, int block) {
        double products = 0;
        double pairs = 0;
        for (double[] own : scores) {
            for (int from = 0; from < own.length; from += block) {
                double sum = 0;
                for (int j = from; j < Math.min(own.length, from + block); j++) {
                    products += sum * own[j];
                    pairs += j - from;
                    sum += own[j];
                }
            }
        }
        return products / Math.sqrt(pairs);
    }

    /** How much more the curves differ in their level of noise than by chance, standardised. */
    private static double unevenness(List<double[]> scores) {
        double squares = scores.stream()
                .mapToDouble(own -> Math.pow(standardised(Moments.dot(own, own), own.length), 2))
                .sum();
        return standardised(squares, scores.size());
    }

    /** Wilson and Hilferty's Normal score of a χ². */
    private static double standardised(double chiSquare, int degrees) {
        double variance = 2.0 / (9 * degrees);
        return (Math.cbrt(chiSquare / degrees) - 1 + variance) / Math.sqrt(variance);
    }
}
