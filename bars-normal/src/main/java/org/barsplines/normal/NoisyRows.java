package org.barsplines.normal;

import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.term.internal.NormalRows;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.TermData;
import org.barsplines.core.term.internal.VariancePrior;
import org.barsplines.normal.internal.NoiseState;

/** The standardised response under one state of its noise, with σ unknown. */
final class NoisyRows implements Rows {
    final NoiseState state;
    private final NormalModel model;
    private final NormalRows rows;

    NoisyRows(NormalModel model, NoiseState state) {
        this.model = model;
        this.state = state;
        rows = new NormalRows(model.response.residuals, state.precision(), state.draw(), state.logConstant());
    }

    @Override
    public TermData seenBy(SplineTerm term, Others others) {
        // Each coefficient with a flat prior takes one degree of freedom.
        double freedom = model.response.residuals.length
                - (term.prior().keepsLines() ? 2 : 1)
                - others.covariates().size()
                + others.variancePrior().degrees();
        return model.score(rows.seenBy(term, others)
                .withUnknownScale(freedom, others.variancePrior().squares() + state.roundingSquares()));
    }

    @Override
    public WorkingData about(double[] predictor) {
        return rows.about(predictor);
    }

    @Override
    public boolean isNormal() {
        return true;
    }

    @Override
    public boolean hasScale() {
        return true;
    }

    @Override
    public VariancePrior variancePrior(double[] predictor) {
        double[] residuals = Vectors.add(model.response.residuals.clone(), -1, predictor);
        return new VariancePrior(
                residuals.length, Moments.dot(residuals, state.precision().times(residuals)) + state.roundingSquares());
    }

    @Override
    public NoiseDraw noise() {
        return rows.noise();
    }

    @Override
    public double logConstant() {
        return rows.logConstant();
    }
}
