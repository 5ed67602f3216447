package org.barsplines.poisson;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.barsplines.core.check.Predictions;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.Link;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.noise.Noise;

/** What the draws of a fit to counts say of each row. */
final class CountPredictions implements Predictions {
    private static final int AVERAGED_DRAWS = 20;

    private final PooledBins bins;
    private final List<CurveDraw> draws;
    private final double[] x;

    /** Each count's fixed place within its own probability. */
    private final double[] shares;

    CountPredictions(PooledBins bins, CurveFit fit) {
        this.bins = bins;
        draws = fit.draws().all();
        x = new double[bins.rowCounts.length];
        for (int bin = 0; bin < bins.centres.length; bin++) {
            Arrays.fill(x, bins.starts[bin], bins.starts[bin + 1], bins.centres[bin]);
        }
        shares = new SplittableRandom(Arrays.hashCode(bins.rowCounts))
                .doubles(x.length)
                .toArray();
    }

    @Override
    public int size() {
        return x.length;
    }

    @Override
    public int draws() {
        return draws.size();
    }

    @Override
    public double[] positions() {
        return x;
    }

    private CountLaw law(int draw) {
        return new CountLaw(draws.get(draw).coefficients().noise().strength(Noise.OVERDISPERSED));
    }

    @Override
    public double[] scores(int draw) {
        return scores(draw, row -> shares[row]);
    }

    private double[] scores(int draw, IntToDoubleFunction share) {
        CountLaw law = law(draw);
        double[] scores = Link.LOG.responses(draws.get(draw).spline(), x);
        Arrays.setAll(
                scores,
                row -> law.score(bins.rowCounts[row], scores[row] * bins.rowExposures[row], share.applyAsDouble(row)));
        return scores;
    }

    @Override
    public void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities) {
        CountLaw law = law(draw);
        double[] rates = Link.LOG.responses(draws.get(draw).spline(), Sorting.permute(x, rows));
        Map<Double, Double> constants = new HashMap<>();
        for (int i = 0; i < rows.length; i++) {
            double count = bins.rowCounts[rows[i]];
            double mean = rates[i] * bins.rowExposures[rows[i]];
            logDensities[i] = constants.computeIfAbsent(count, law::logConstant) + law.logKernel(count, mean);
            probabilities[i] = law.probability(count, mean, shares[rows[i]]);
        }
    }

    /** Mean scores, with each count in the middle of its own probability. */
    double[] residuals() {
        int count = Math.min(AVERAGED_DRAWS, draws());
        double[] means = new double[size()];
        for (int i = 0; i < count; i++) {
            double[] scores = scores((int) ((i + 0.5) * draws() / count), row -> 0.5);
            Arrays.setAll(means, row -> means[row] + scores[row] / count);
        }
        return means;
    }
}
