package org.barsplines.core.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;
import org.hipparchus.special.Erf;

/** What a fit's checks say of each observation, in the order in which the data were given. */
public final class RowChecks {
    /** The chance that any of the rows of clean data is called an outlier. */
    private static final double FALSE_ALARM = 0.05;

    private static final double LEAST_THRESHOLD = 3;

    /** Where each row stands in order of x. */
    private final int[] places;

    private final double[] residuals;
    private final double threshold;
    private final Optional<Loo> loo;

    /**
     * For models.
     *
     * @param order the rows in order of x
     * @param residuals in that order; about standard Normal unless they are outliers
     */
    public RowChecks(int[] order, double[] residuals, Optional<Loo> loo) {
        places = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        this.residuals = residuals.clone();
        this.loo = loo;
        threshold = Math.max(LEAST_THRESHOLD, Math.sqrt(2) * Erf.erfcInv(FALSE_ALARM / Math.max(1, order.length)));
    }

    /** The residual in standard deviations of the ordinary noise at that row. */
    public double residual(int row) {
        return residuals[places[row]];
    }

    /** Whether the residual is larger than any of so many Normal ones is likely to be. */
    public boolean isOutlier(int row) {
        return Math.abs(residual(row)) > threshold;
    }

    /** The rows of each run of two or more outliers that are neighbours in x and lie on one side of the curve. */
    public List<List<Integer>> outlyingRuns() {
        List<List<Integer>> runs = new ArrayList<>();
        int[] outliers = IntStream.range(0, places.length)
                .filter(this::isOutlier)
                .boxed()
                .sorted(Comparator.comparingInt(row -> places[row]))
                .mapToInt(row -> row)
                .toArray();
        for (int i = 0; i < outliers.length; i++) {
            if (i == 0
                    || places[outliers[i]] != places[outliers[i - 1]] + 1
                    || residual(outliers[i]) * residual(outliers[i - 1]) < 0) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(outliers[i]);
        }
        return runs.stream().filter(run -> run.size() > 1).toList();
    }

    /** As {@link Loo#elpd(int)}. */
    public double elpd(int row) {
        return loo.map(found -> found.elpd(places[row])).orElse(Double.NaN);
    }

    /** Each row's log density given the other rows, under one draw; NaN without a leave-one-out score. */
    public double[] logLikelihoods(int draw) {
        return loo.map(found -> Sorting.permute(found.logLikelihoods(draw), places))
                .orElseGet(() -> Vectors.filled(places.length, Double.NaN));
    }

    /** As {@link Loo#paretoK(int)}. */
    public double paretoK(int row) {
        return loo.map(found -> found.paretoK(places[row])).orElse(Double.NaN);
    }
}
