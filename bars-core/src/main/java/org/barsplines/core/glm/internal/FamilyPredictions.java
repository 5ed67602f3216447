package org.barsplines.core.glm.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.Predictions;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.Law;
import org.barsplines.core.term.internal.TermSet;

/** What the draws of a family's fit say of each row. */
public final class FamilyPredictions implements Predictions {
    private static final int AVERAGED_DRAWS = 20;

    private final FamilyModel model;
    private final TermSet terms;
    private final List<CurveDraw> draws;

    public FamilyPredictions(FamilyModel model, CurveFit fit) {
        this.model = model;
        terms = model.termSet();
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
        return terms.series().positions();
    }

    @Override
    public double[] scores(int index) {
        SplineDraw draw = draws.get(index).coefficients();
        double[] scores = model.scores(model.law(draw), model.predictor(draw, null));
        Copula copula = model.copula(draw.noise());
        return copula == null ? scores : copula.innovations(scores);
    }

    @Override
    public void conditionals(int index, int[] rows, double[] logDensities, double[] probabilities) {
        SplineDraw draw = draws.get(index).coefficients();
        Law law = model.law(draw);
        Copula copula = model.copula(draw.noise());
        double[] predictor = model.predictor(draw, rows);
        double[] unused = new double[2];
        for (int i = 0; i < rows.length; i++) {
            double y = model.y[rows[i]];
            double size = model.sizes[rows[i]];
            logDensities[i] = law.logKernel(y, size, predictor[i], unused) + law.logConstant(y, size);
            probabilities[i] = copula == null ? law.probability(y, size, predictor[i], model.shares[rows[i]]) : 0;
        }
        if (copula != null) {
            copula.condition(model.scores(law, model.predictor(draw, null)), rows, logDensities, probabilities);
        }
    }

    /** A family with a dispersion of its own cannot fail the check of that. */
    public ModelChecks modelChecks() {
        if (model.isBinary()) {
            List<double[]> probabilities = IntStream.range(0, AVERAGED_DRAWS)
                    .mapToObj(i -> model.predictor(
                            draws.get(i * draws() / AVERAGED_DRAWS).coefficients(), null))
                    .map(predictor ->
                            Arrays.stream(predictor).map(Link.LOGIT::response).toArray())
                    .toList();
            return ModelChecks.of(this, List.of(Check.CORRELATION, Check.CALIBRATION))
                    .with(GroupedCalibration.of(model.y, probabilities));
        }
        return model.hasOwnDispersion() ? ModelChecks.of(this) : ModelChecks.ofCounts(this);
    }

    /** The residuals are mean scores, with each discrete y in the middle of its own probability. */
    public RowChecks rowChecks(ModelChecks checks) {
        int count = Math.min(AVERAGED_DRAWS, draws());
        double[] means = new double[size()];
        for (int i = 0; i < count; i++) {
            SplineDraw draw = draws.get((int) ((i + 0.5) * draws() / count)).coefficients();
            Law law = model.law(draw);
            double[] predictor = model.predictor(draw, null);
            Arrays.setAll(
                    means, row -> means[row] + law.score(model.y[row], model.sizes[row], predictor[row], 0.5) / count);
        }
        return new RowChecks(terms.order(), means, checks.loo());
    }
}
