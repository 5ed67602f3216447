package org.barsplines.tbass.internal.check;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.check.Predictions;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.noise.internal.StudentScores;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.internal.surface.SurfaceValues;

/** Student-t predictions of the rows, in order of their fitted value. For one thread at a time. */
public final class SurfacePredictions implements Predictions {
    private static final int DRAWS_FOR_ORDER = 20;

    private final List<Surface> draws;
    private final double[][] columns;
    private final double[] y;
    private final int[] order;
    private final double[] positions;

    /** The same rows are asked of draw after draw, so their inputs are gathered once. */
    private int[] gatheredRows = new int[0];

    private double[][] gathered;

    public SurfacePredictions(List<Surface> draws, double[][] columns, double[] y) {
        this.draws = draws;
        this.columns = columns;
        this.y = y;
        gathered = new double[columns.length][0];
        int used = Math.min(DRAWS_FOR_ORDER, draws.size());
        double[] fitted = new double[y.length];
        for (int d = 0; d < used; d++) {
            double[] values = SurfaceValues.of(draws.get((int) ((long) d * draws.size() / used)), columns, 0, y.length);
            Arrays.setAll(fitted, row -> fitted[row] + values[row] / used);
        }
        order = Sorting.order(fitted);
        positions = Sorting.permute(fitted, order);
    }

    @Override
    public int size() {
        return y.length;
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
    public void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities) {
        if (!Arrays.equals(rows, gatheredRows)) {
            int[] sources = Arrays.stream(rows).map(row -> order[row]).toArray();
            gathered = Arrays.stream(columns)
                    .map(column -> Sorting.permute(column, sources))
                    .toArray(double[][]::new);
            gatheredRows = rows.clone();
        }
        Surface surface = draws.get(draw);
        StudentScores noise = new StudentScores(surface.nu());
        double logSigma = Math.log(surface.sigma());
        double[] values = SurfaceValues.of(surface, gathered, 0, rows.length);
        for (int i = 0; i < rows.length; i++) {
            double t = (y[order[rows[i]]] - values[i]) / surface.sigma();
            logDensities[i] = noise.logDensity(t) - logSigma;
            probabilities[i] = noise.probability(t);
        }
    }

    @Override
    public double[] scores(int draw) {
        Surface surface = draws.get(draw);
        StudentScores noise = new StudentScores(surface.nu());
        double[] values = SurfaceValues.of(surface, columns, 0, y.length);
        double[] scores = new double[y.length];
        Arrays.setAll(scores, i -> noise.score((y[order[i]] - values[order[i]]) / surface.sigma()));
        return scores;
    }
}
