package org.barsplines.analysis.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * One fixed noise variate for each posterior draw, from which predictive intervals follow. The variates are evenly
 * spread quantiles in a fixed random order, which is far steadier than fresh random numbers and the same in every row.
 */
public final class PredictiveNoise {
    /** Enough for an interval's ends to about 1% of its width. */
    private static final int VARIATES = 4000;

    private static final int FEWER_VARIATES = 500;
    private static final int MANY_ROWS = 50_000;
    private static final double LARGE_MEAN = 100;

    private static final Map<Integer, Variates> BY_SIZE = new ConcurrentHashMap<>();

    private final int draws;
    private final double[] uniforms;
    private final double[] normals;

    /** Variates for so many draws; there are fewer if there are very many rows to predict. */
    public PredictiveNoise(int draws, int rows) {
        this.draws = draws;
        Variates variates = BY_SIZE.computeIfAbsent(rows > MANY_ROWS ? FEWER_VARIATES : VARIATES, Variates::new);
        uniforms = variates.uniforms;
        normals = variates.normals;
    }

    private static final class Variates {
        final double[] uniforms;
        final double[] normals;

        Variates(int size) {
            List<Double> spread = new ArrayList<>(
                    IntStream.range(0, size).mapToObj(i -> (i + 0.5) / size).toList());
            Collections.shuffle(spread, new Random(1));
            uniforms = spread.stream().mapToDouble(u -> u).toArray();
            normals = Arrays.stream(uniforms)
                    .map(new NormalDistribution()::inverseCumulativeProbability)
                    .toArray();
        }
    }

    /** The fewer variates, which are enough for a plot. */
    public static PredictiveNoise forPlots(int draws) {
        return new PredictiveNoise(draws, Integer.MAX_VALUE);
    }

    public int size() {
        return uniforms.length;
    }

    /** The posterior draw that a variate goes with. */
    public int draw(int variate) {
        return (int) ((long) variate * draws / uniforms.length);
    }

    public double uniform(int variate) {
        return uniforms[variate];
    }

    public double normal(int variate) {
        return normals[variate];
    }

    /** The variate as a Poisson count: by summing, or for a large mean by the Cornish–Fisher expansion. */
    public double poisson(int variate, double mean) {
        if (mean > LARGE_MEAN) {
            double z = normals[variate];
            return Double.isInfinite(mean) ? mean : Math.rint(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
        }
        int count = 0;
        double term = Math.exp(-mean);
        for (double sum = term; sum < uniforms[variate]; sum += term) {
            term *= mean / ++count;
        }
        return count;
    }

    /** The predictive interval of each row, given a new observation for each variate and row. */
    public List<Estimate> intervals(int rows, Pointwise.Values observations, double level) {
        return Pointwise.estimates(size(), rows, observations, level);
    }

    /** Ends a sheet of predictions with the columns that all models have. */
    public static Sheet finish(
            Sheet.Builder sheet, Table table, IntFunction<Estimate> predictive, IntPredicate extrapolated) {
        return sheet.add("predictive_lower", row -> predictive.apply(row).lower())
                .add("predictive_upper", row -> predictive.apply(row).upper())
                .add("extrapolated", extrapolated::test)
                .add("row", table::rowNumber)
                .build();
    }
}
