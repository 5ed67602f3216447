package org.barsplines.poisson;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.Residuals;
import org.barsplines.core.internal.Sorting;
import org.hipparchus.special.Erf;

/**
 * The trials' counts as Normal scores, in order of recording. Trials that are true replicates leave them uncorrelated.
 */
final class TrialDrift implements Residuals {
    private final double[] scores;

    private TrialDrift(EventTimes events) {
        SplittableRandom random = new SplittableRandom(1);
        // A random fraction breaks ties.
        List<double[]> trains = events.trains();
        ExpectedCounts expected = new ExpectedCounts(events);
        double[] keys = IntStream.range(0, trains.size())
                .mapToDouble(trial -> Math.sqrt(trains.get(trial).length + random.nextDouble())
                        - Math.sqrt(expected.of(trial, 0, events.size()) + 0.5))
                .toArray();
        int[] order = Sorting.order(keys);
        scores = new double[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            scores[order[rank]] = Math.sqrt(2) * Erf.erfInv((2 * rank + 1.0) / order.length - 1);
        }
    }

    static ModelChecks check(EventTimes events) {
        return ModelChecks.of(Stream.concat(
                        ModelChecks.ofScores(new TrialDrift(events), List.of(Check.CORRELATION)).checks().stream(),
                        Stream.of(Check.skipped(Check.DISPERSION, "the fit measures it from the trials")))
                .toList());
    }

    @Override
    public int size() {
        return scores.length;
    }

    @Override
    public int draws() {
        return 1;
    }

    @Override
    public double[] scores(int draw) {
        return scores;
    }
}
