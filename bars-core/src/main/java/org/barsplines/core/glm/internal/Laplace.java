package org.barsplines.core.glm.internal;

import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.term.internal.Marginal;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.TermData;
import org.jspecify.annotations.Nullable;

/**
 * Data that are not Normal, as one term sees them. At the posterior mode β, Laplace's method gives the evidence as
 * ℓ(β) − ½β′Pβ + ½ ln|P| − ½ ln|B′WB + P|.
 */
public final class Laplace implements TermData.Approximable {
    /** Keeps the working response finite where the curvature has underflowed. */
    static final double LEAST_CURVATURE = 1e-100;

    private static final int CELLS = 400;

    private final Irls irls;
    private final FamilyStretches rows;
    private final Keeping keeping;
    private final boolean stopsEarly;

    /** The work may stop early only if the data keep the conditions of {@link Family}. */
    public Laplace(Stretch.Source data, Keeping keeping, boolean stopsEarly) {
        irls = new Irls(data, true);
        rows = data instanceof FamilyStretches own ? own : FamilyStretches.cells(data, CELLS);
        this.keeping = keeping;
        this.stopsEarly = stopsEarly;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // An expansion serves only the very same data.
    public @Nullable Marginal fit(Penalty penalty, @Nullable Marginal near, double floor) {
        double least = stopsEarly ? floor : Double.NEGATIVE_INFINITY;
        Irls.Maximum maximum = near instanceof Conditional own && own.irls == irls
                ? irls.maximise(penalty, own.maximum.last(), least, Irls.TOLERANCE)
                : irls.maximiseFrom(startFrom(near, penalty), penalty, least, Irls.TOLERANCE);
        return maximum == null ? null : new Conditional(irls, maximum, irls.score(maximum), any -> true, keeping);
    }

    static double @Nullable [] startFrom(@Nullable Marginal near, Penalty penalty) {
        return near != null
                        && near.penalty().basis() == penalty.basis()
                        && near.penalty().knots().equals(penalty.knots())
                ? near.mode().spline()
                : null;
    }

    @Override
    public double[] predictor(Marginal fit) {
        double[] values = ((Conditional) fit).maximum.last().valuesAt(rows.positions());
        double[] offset = rows.offset();
        return offset == null ? values : Vectors.add(values, 1, offset);
    }

    @Override
    public TermData about(double[] predictor) {
        double[] response = new double[predictor.length];
        double[] weights = new double[predictor.length];
        rows.family().evaluate(0, predictor.length, predictor, response, weights);
        double[] offset = rows.offset();
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.max(LEAST_CURVATURE, weights[i]);
            response[i] = response[i] / weights[i] + predictor[i] - (offset == null ? 0 : offset[i]);
        }
        return Regression.of(rows.positions(), weights, response);
    }
}
