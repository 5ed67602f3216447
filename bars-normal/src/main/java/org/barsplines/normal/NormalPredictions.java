package org.barsplines.normal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.check.Predictions;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.internal.Selection;
import org.barsplines.normal.internal.DrawnNoise;
import org.barsplines.normal.internal.NormalNoise;

/** What the draws of a Normal fit say of each observation. */
final class NormalPredictions implements Predictions {
    private static final int AVERAGED_DRAWS = 40;

    /** Fewer draws are averaged rather than visit more rows than this. */
    private static final int MOST_VISITS = 4_000_000;

    private final NormalModel model;
    private final NormalNoise noise;
    private final List<CurveDraw> draws;

    NormalPredictions(NormalModel model, CurveFit fit) {
        this.model = model;
        noise = new NormalNoise(fit.noise().asked(), model.points(), 0);
        draws = fit.draws().all();
    }

    @Override
    public int size() {
        return model.positions.length;
    }

    @Override
    public int draws() {
        return draws.size();
    }

    @Override
    public double[] positions() {
        return model.positions;
    }

    private Residuals residuals(int draw) {
        return new Residuals(model, draws.get(draw).coefficients());
    }

    private DrawnNoise noise(int draw, Residuals residuals) {
        return new DrawnNoise(noise, draws.get(draw).coefficients().noise(), residuals.sigma);
    }

    @Override
    public double[] scores(int draw) {
        Residuals residuals = residuals(draw);
        return noise(draw, residuals).scores(residuals.all());
    }

    @Override
    public void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities) {
        Residuals residuals = residuals(draw);
        noise(draw, residuals)
                .conditionals(
                        rows,
                        residuals::of,
                        logDensities,
                        probabilities,
                        new SplittableRandom(31L * draw + rows[0]).split());
        double logScale = Math.log(model.response.scale);
        Arrays.setAll(logDensities, i -> logDensities[i] - logScale);
    }

    /** Mean residuals over the ordinary noise, which is wider than the scale of a t that has outliers to explain. */
    double[] standardisedResiduals() {
        int count = Math.max(1, Math.min(Math.min(AVERAGED_DRAWS, draws()), MOST_VISITS / size()));
        double[] means = new double[size()];
        for (int i = 0; i < count; i++) {
            int draw = (int) ((i + 0.5) * draws() / count);
            Residuals residuals = residuals(draw);
            double[] values = noise(draw, residuals).standardised(residuals.all());
            Arrays.setAll(means, row -> means[row] + values[row] / count);
        }
        double ordinary = Math.max(
                1, Selection.select(Arrays.stream(means).map(Math::abs).toArray(), size() / 2) / Roughness.PER_SIGMA);
        return Arrays.stream(means).map(mean -> mean / ordinary).toArray();
    }
}
