package org.barsplines.cli.internal.classic;

import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.data.Table;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;

/** Lines {@code x y}, scored by BIC, from a backward elimination. */
final class NormalProblem implements Problem {
    private static final int INITIAL_KNOTS = 25;

    private final double[] x;
    private final double[] y;
    private final CurveModel<?> model;
    private final KnotStart start;

    NormalProblem(Table table, Tuning tuning) {
        x = table.values("x");
        y = table.values(RESPONSE);
        start = KnotStart.backward(tuning.initialKnots.orElse(INITIAL_KNOTS));
        try {
            model = NormalBars.builder()
                    .knots(tuning.sizes)
                    .coefficientPrior(CoefficientPrior.BIC)
                    .build()
                    .model(Observations.of(x, y));
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
    }

    @Override
    public CurveModel<?> model() {
        return model;
    }

    @Override
    public KnotStart start() {
        return start;
    }

    @Override
    public double[] x() {
        return x;
    }

    @Override
    public double scale() {
        return 1;
    }

    @Override
    public double logLikelihood(double[] mu) {
        double squares = 0;
        for (int i = 0; i < y.length; i++) {
            squares += (y[i] - mu[i]) * (y[i] - mu[i]);
        }
        // A perfect fit must still give a number that scripts can read.
        return -y.length / 2.0 * Math.log(Math.max(Double.MIN_NORMAL, squares / y.length));
    }
}
