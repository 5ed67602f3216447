package org.barsplines.normal;

import java.util.Arrays;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.SplineBasis;

/** A draw taken back to the standardised data, which undoes {@link NormalModel#inUnits}. */
final class Residuals {
    /** Those of the spline that is fitted to the standardised residuals. */
    final double[] coefficients;

    final double sigma;
    private final NormalModel model;
    private final Spline spline;
    private final double[] effects;

    Residuals(NormalModel model, SplineDraw draw) {
        this.model = model;
        Standardised y = model.response;
        sigma = draw.parameter(0) / y.scale / Math.sqrt(y.meanWeight);
        effects = new double[model.covariates.columns.size()];
        double intercept = y.intercept;
        double slope = y.slope;
        for (int j = 0; j < effects.length; j++) {
            Standardised column = model.covariates.columns.get(j);
            effects[j] = draw.parameter(j + 1) * column.scale / y.scale;
            intercept -= effects[j] * (column.intercept + column.level / column.scale);
            slope -= effects[j] * column.slope;
        }
        Knots knots = draw.spline().knots();
        double[] line = SplineBasis.line(knots, intercept, slope);
        double[] drawn = draw.spline().coefficients();
        Arrays.setAll(drawn, i -> (drawn[i] - y.level) / y.scale - line[i]);
        coefficients = drawn;
        spline = Spline.of(new Domain(0, 1), knots, drawn);
    }

    /** The residual of every row, in order of x. */
    double[] all() {
        double[] residuals = spline.values(model.positions);
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = lessCovariates(i) - residuals[i];
        }
        return residuals;
    }

    /** Those of some rows. */
    double[] of(int[] rows) {
        double[] residuals = spline.values(Sorting.permute(model.positions, rows));
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = lessCovariates(rows[i]) - residuals[i];
        }
        return residuals;
    }

    private double lessCovariates(int row) {
        double value = model.columns[0][row];
        for (int j = 0; j < effects.length; j++) {
            value -= effects[j] * model.columns[j + 1][row];
        }
        return value;
    }
}
