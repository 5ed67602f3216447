package org.barsplines.normal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.check.Predictions;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.Vectors;
import org.barsplines.normal.internal.DrawnNoise;
import org.barsplines.normal.internal.NormalNoise;
import org.jspecify.annotations.Nullable;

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
        noise = new NormalNoise(
                fit.noise().asked(), model.noise.points, model.termSet().along(), 0);
        draws = fit.draws().all();
    }

    @Override
    public int size() {
        return model.y.length;
    }

    @Override
    public int draws() {
        return draws.size();
    }

    @Override
    public double[] positions() {
        return model.termSet().series().positions();
    }

    /** Those of some rows, or of all, over the scale of y. */
    private double[] residuals(int draw, int @Nullable [] rows) {
        double[] values = model.predictor(draws.get(draw).coefficients(), rows);
        Arrays.setAll(values, i -> (model.y[rows == null ? i : rows[i]] - values[i]) / model.response.units.scale());
        return values;
    }

    private DrawnNoise noise(int index) {
        SplineDraw draw = draws.get(index).coefficients();
        return new DrawnNoise(
                noise,
                draw.noise(),
                draw.parameter(0) / model.response.units.scale() / Math.sqrt(model.response.meanWeight));
    }

    @Override
    public double[] scores(int draw) {
        return noise(draw).scores(residuals(draw, null));
    }

    @Override
    public void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities) {
        noise(draw)
                .conditionals(
                        rows,
                        some -> residuals(draw, some),
                        logDensities,
                        probabilities,
                        new SplittableRandom(31L * draw + rows[0]).split());
        Vectors.shift(logDensities, -Math.log(model.response.units.scale()));
    }

    /** Mean residuals over the ordinary noise, which is wider than the scale of a t that has outliers to explain. */
    double[] standardisedResiduals() {
        int count = Math.max(1, Math.min(Math.min(AVERAGED_DRAWS, draws()), MOST_VISITS / size()));
        double[] means = new double[size()];
        for (int i = 0; i < count; i++) {
            int draw = (int) ((i + 0.5) * draws() / count);
            Vectors.add(means, 1.0 / count, noise(draw).standardised(residuals(draw, null)));
        }
        double ordinary = Math.max(
                1, Selection.select(Arrays.stream(means).map(Math::abs).toArray(), size() / 2) / Neighbours.PER_SIGMA);
        return Arrays.stream(means).map(mean -> mean / ordinary).toArray();
    }
}
