package org.barsplines.core.term.internal;

import java.util.stream.Stream;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;

/** A response that is Normal about the predictor, with a known precision. */
public final class NormalRows implements Rows {
    private final double[] response;
    private final Precision precision;
    private final NoiseDraw noise;
    private final double logConstant;

    /** It keeps the array. */
    public NormalRows(double[] response, Precision precision, NoiseDraw noise, double logConstant) {
        this.response = response;
        this.precision = precision;
        this.noise = noise;
        this.logConstant = logConstant;
    }

    @Override
    public Regression seenBy(SplineTerm term, Others others) {
        double[] partial = others.offset() == null ? response : Vectors.add(response.clone(), -1, others.offset());
        return precision.seenBy(
                term,
                Stream.concat(Stream.of(partial), others.covariates().stream()).toArray(double[][]::new));
    }

    @Override
    public WorkingData about(double[] predictor) {
        return new WorkingData(
                precision.times(Vectors.add(response.clone(), -1, predictor)),
                precision,
                (any, starts) -> new double[starts.length - 1]);
    }

    @Override
    public boolean isNormal() {
        return true;
    }

    @Override
    public NoiseDraw noise() {
        return noise;
    }

    @Override
    public double logConstant() {
        return logConstant;
    }
}
