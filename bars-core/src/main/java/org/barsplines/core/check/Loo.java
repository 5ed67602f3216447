package org.barsplines.core.check;

import java.util.Arrays;
import java.util.Objects;

/**
 * Leave-one-out cross-validation by Pareto-smoothed importance sampling (PSIS-LOO; Vehtari, Gelman and Gabry, 2017).
 * Of two models of the same observations, that with the higher {@link #elpd()} predicts better.
 *
 * <p>It uses at most 1000 draws, fewer with over 1000 rows, and treats them as independent. Of more than 10,000 rows it
 * evaluates 5000, the same ones for every model. With under 25 draws, or a density that is not finite, it is NaN.
 */
public final class Loo {
    /** Above this Pareto k, a row has too much influence on the fit for its estimate to be trusted. */
    public static final double HIGH_K = 0.7;

    private static final int MOST_DRAWS = 1000;
    private static final int DRAWS_FOR_MANY_ROWS = 200;
    private static final int FEWEST_DRAWS = 25;
    private static final int DENSITIES_WANTED = 1_000_000;
    private static final int DENSITIES_AT_ONCE = 250_000;
    private static final int MOST_ROWS = 10_000;
    private static final int SUBSAMPLE = 5000;

    private final Predictions predictions;
    private final int size;
    private final int[] rows;
    private final LeftOut[] results;
    private final int drawsUsed;
    private final LooTotal total;

    private Loo(Predictions predictions, int[] rows, LeftOut[] results, int drawsUsed, LooTotal total) {
        this.predictions = predictions;
        size = predictions.size();
        this.rows = rows;
        this.results = results;
        this.drawsUsed = drawsUsed;
        this.total = total;
    }

    public static Loo of(Predictions predictions) {
        int size = predictions.size();
        if (size == 0 || predictions.draws() < FEWEST_DRAWS) {
            return new Loo(predictions, new int[0], new LeftOut[0], 0, new LooTotal(Double.NaN, Double.NaN));
        }
        int[] rows = size > MOST_ROWS ? Thinning.stratified(size, SUBSAMPLE) : Thinning.evenly(size, size);
        int[] draws = Thinning.evenly(
                predictions.draws(),
                Math.max(DRAWS_FOR_MANY_ROWS, Math.min(MOST_DRAWS, DENSITIES_WANTED / rows.length)));
        LeftOut[] results = leaveOut(predictions, rows, draws);
        double[] values =
                Arrays.stream(results).mapToDouble(LeftOut::logDensity).toArray();
        LooTotal total = rows.length == size ? LooTotal.ofAll(values) : LooTotal.ofSubsample(predictions, rows, values);
        return new Loo(predictions, rows, results, draws.length, total);
    }

    private static LeftOut[] leaveOut(Predictions predictions, int[] rows, int[] draws) {
        LeftOut[] results = new LeftOut[rows.length];
        int width = Math.min(rows.length, DENSITIES_AT_ONCE / draws.length);
        double[][] logDensities = new double[width][draws.length];
        double[][] probabilities = new double[width][draws.length];
        for (int from = 0; from < rows.length; from += width) {
            int[] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + width));
            double[] drawLogDensities = new double[some.length];
            double[] drawProbabilities = new double[some.length];
            for (int s = 0; s < draws.length; s++) {
                predictions.conditionals(draws[s], some, drawLogDensities, drawProbabilities);
                setColumn(logDensities, s, drawLogDensities);
                setColumn(probabilities, s, drawProbabilities);
            }
            for (int i = 0; i < some.length; i++) {
                results[from + i] = LeftOut.of(logDensities[i], probabilities[i]);
            }
        }
        return results;
    }

    private static void setColumn(double[][] matrix, int column, double[] values) {
        for (int i = 0; i < values.length; i++) {
            matrix[i][column] = values[i];
        }
    }

    /** The expected log predictive density: the sum over all rows of ln p(y_i | the other y). */
    public double elpd() {
        return total.sum();
    }

    /** The standard error of {@link #elpd()}, from the variation between rows and from any subsampling. */
    public double standardError() {
        return total.standardError();
    }

    /** How much better the fit predicts its own rows than rows left out (p_loo). */
    public double effectiveParameters() {
        return size
                * Arrays.stream(results)
                        .mapToDouble(row -> row.fittedLogDensity() - row.logDensity())
                        .average()
                        .orElse(Double.NaN);
    }

    /** The largest Pareto k of the rows evaluated. */
    public double maxParetoK() {
        return Arrays.stream(results)
                .mapToDouble(LeftOut::paretoK)
                .filter(k -> !Double.isNaN(k))
                .max()
                .orElse(Double.NaN);
    }

    /** How many of the rows evaluated have a Pareto k above {@link #HIGH_K}. */
    public int highParetoKCount() {
        return (int)
                Arrays.stream(results).filter(row -> row.paretoK() > HIGH_K).count();
    }

    /** One row's term of {@link #elpd()}; NaN if it was not evaluated. */
    public double elpd(int row) {
        return at(row).logDensity();
    }

    /** One row's Pareto k; NaN if it was not evaluated, or if its largest weights are all but tied. */
    public double paretoK(int row) {
        return at(row).paretoK();
    }

    /** The probability, given the other rows, of a value below this row's (LOO-PIT); NaN if it was not evaluated. */
    public double pit(int row) {
        return at(row).pit();
    }

    /** The {@link #pit} of each row evaluated. They are uniform if the predictions are calibrated. */
    public double[] pits() {
        return Arrays.stream(results).mapToDouble(LeftOut::pit).toArray();
    }

    /** The log density of every row given the others, under any one of the fit's draws. */
    double[] logLikelihoods(int draw) {
        double[] logDensities = new double[size];
        predictions.conditionals(draw, Thinning.evenly(size, size), logDensities, new double[size]);
        return logDensities;
    }

    /** The number of rows evaluated. */
    public int rowsUsed() {
        return rows.length;
    }

    public int drawsUsed() {
        return drawsUsed;
    }

    private LeftOut at(int row) {
        int place = Arrays.binarySearch(rows, Objects.checkIndex(row, size));
        return place < 0 ? LeftOut.UNKNOWN : results[place];
    }
}
