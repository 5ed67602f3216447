package org.barsplines.core.mcmc;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.LogSums;

/** A prior on size held as normalised log probabilities. */
final class TabledPrior implements SizePrior {
    private static final int LARGEST_SIZE = 10_000;
    private static final double LOG_GAP_SHARE = Math.log(1e-3);

    private final int min;
    private final double[] logProbabilities;

    private TabledPrior(int min, double[] logProbabilities) {
        this.min = min;
        this.logProbabilities = logProbabilities;
    }

    static SizePrior fromLogWeights(int min, int max, IntToDoubleFunction logWeight) {
        Checks.inRange("the prior's smallest size", min, 0, LARGEST_SIZE);
        Checks.inRange("the prior's largest size", max, min, LARGEST_SIZE);
        double[] logs = IntStream.rangeClosed(min, max).mapToDouble(logWeight).toArray();
        double logTotal = LogSums.logSumExp(logs);
        Arrays.setAll(logs, i -> logs[i] - logTotal);
        return new TabledPrior(min, logs);
    }

    static SizePrior fromWeights(Map<Integer, Double> weights) {
        SortedMap<Integer, Double> logs = new TreeMap<>();
        weights.forEach((size, weight) -> {
            Checks.require(
                    weight >= 0 && Double.isFinite(weight),
                    "the prior probability of size %d must be finite and not negative, but is %s",
                    size,
                    weight);
            if (weight > 0) {
                logs.put(size, Math.log(weight));
            }
        });
        Checks.require(!logs.isEmpty(), "a tabled prior needs at least one positive probability");
        double gap = Collections.min(logs.values()) + LOG_GAP_SHARE;
        return fromLogWeights(logs.firstKey(), logs.lastKey(), size -> logs.getOrDefault(size, gap));
    }

    @Override
    public double logProbability(int size) {
        return size < min || size > max() ? Double.NEGATIVE_INFINITY : logProbabilities[size - min];
    }

    @Override
    public int min() {
        return min;
    }

    @Override
    public int max() {
        return min + logProbabilities.length - 1;
    }
}
