package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.internal.Parts;

/**
 * Rows that are neither Normal nor independent, as Normal ones that stand in for them. A term proposes its knots and
 * coefficients from those, and what they leave out decides whether that is accepted.
 */
public final class StandInRows implements Rows {
    private final double[] response;
    private final Precision precision;
    private final NormalRows normal;
    private final Parts logLikelihood;
    private final double[] parameters;

    /**
     * The stand-in that has the true gradient at a predictor.
     *
     * @param about that predictor, which must not depend on the chain's present one
     * @param present the chain's predictor, and the log-likelihood there, which only set the {@link #logConstant}
     */
    public StandInRows(double[] about, double[] gradient, Precision precision, Parts logLikelihood, Present present) {
        this.precision = precision;
        this.logLikelihood = logLikelihood;
        parameters = present.parameters;
        response = Vectors.add(precision.solve(gradient), 1, about);
        normal = new NormalRows(
                response,
                precision,
                present.noise,
                present.logLikelihood
                        + Arrays.stream(squares(present.predictor)).sum() / 2);
    }

    /** A chain's state. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Present(double[] predictor, double logLikelihood, NoiseDraw noise, double[] parameters) {}

    /** Each row's part in r′Qr. */
    private double[] squares(double[] predictor) {
        double[] residuals = Vectors.add(response.clone(), -1, predictor);
        return Vectors.multiply(precision.times(residuals), residuals);
    }

    private Parts remainder() {
        return (predictor, starts) ->
                Vectors.add(logLikelihood.of(predictor, starts), 0.5, Vectors.sums(squares(predictor), starts));
    }

    @Override
    public TermData seenBy(SplineTerm term, Others others) {
        Regression rows = normal.seenBy(term, others);
        return (penalty, near, floor) -> {
            Marginal fit = rows.fit(penalty, near instanceof Corrected earlier ? earlier.fit : null, floor);
            return fit == null
                    ? null
                    : new Corrected(fit, coefficients -> {
                        double[] own =
                                term.matrix(penalty.basis(), penalty.knots()).times(coefficients);
                        return remainder().total(others.offset() == null ? own : Vectors.add(own, 1, others.offset()));
                    });
        };
    }

    private record Corrected(Marginal fit, ToDoubleFunction<double[]> weight) implements Marginal {
        @Override
        public Penalty penalty() {
            return fit.penalty();
        }

        @Override
        public double logEvidence() {
            return fit.logEvidence();
        }

        @Override
        public Coefficients mode() {
            return fit.mode();
        }

        @Override
        public Cholesky information() {
            return fit.information();
        }

        /** It is the stand-in's. Only a start takes it as it is. */
        @Override
        public Coefficients draw(RandomGenerator random) {
            return fit.draw(random);
        }

        @Override
        public double logWeight(double[] coefficients) {
            return weight.applyAsDouble(coefficients);
        }
    }

    @Override
    public WorkingData about(double[] predictor) {
        return new WorkingData(normal.about(predictor).gradient(), precision, remainder());
    }

    @Override
    public boolean isStandIn() {
        return true;
    }

    @Override
    public NoiseDraw noise() {
        return normal.noise();
    }

    @Override
    public double[] parameters() {
        return parameters;
    }

    @Override
    public double logConstant() {
        return normal.logConstant();
    }
}
