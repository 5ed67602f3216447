package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.summary.Draws;

/** Puts importance weights into every summary at once, by resampling each chain systematically in its own order. */
final class Reweighting {
    private Reweighting() {}

    private static double[] weights(List<CurveDraw> draws) {
        double[] logs = draws.stream()
                .mapToDouble(draw -> draw.coefficients().logWeight())
                .toArray();
        double logTotal = LogSums.logSumExp(logs);
        return Arrays.stream(logs)
                .map(log -> Double.isFinite(logTotal) ? Math.exp(log - logTotal) : 1.0 / logs.length)
                .toArray();
    }

    /** Kish's effective size of the weights, summed over the chains; empty if the draws have none. */
    static OptionalDouble effectiveSize(Draws<CurveDraw> draws) {
        if (draws.all().stream().allMatch(draw -> draw.coefficients().logWeight() == 0)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(IntStream.range(0, draws.chainCount())
                .mapToObj(chain -> weights(draws.chain(chain)))
                .mapToDouble(weights -> 1 / Moments.dot(weights, weights))
                .sum());
    }

    static Draws<CurveDraw> resample(Draws<CurveDraw> draws) {
        return effectiveSize(draws).isEmpty()
                ? draws
                : Draws.of(IntStream.range(0, draws.chainCount())
                        .mapToObj(chain -> resample(draws.chain(chain)))
                        .toList());
    }

    private static List<CurveDraw> resample(List<CurveDraw> chain) {
        double[] weights = weights(chain);
        List<CurveDraw> resampled = new ArrayList<>();
        double reached = weights[0];
        for (int source = 0; resampled.size() < chain.size(); ) {
            if (reached * chain.size() >= resampled.size() + 0.5 || source == chain.size() - 1) {
                resampled.add(chain.get(source));
            } else {
                reached += weights[++source];
            }
        }
        return resampled;
    }
}
