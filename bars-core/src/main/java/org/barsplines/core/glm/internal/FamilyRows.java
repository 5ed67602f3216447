package org.barsplines.core.glm.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.internal.Parts;
import org.barsplines.core.term.internal.Precision;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.TermData;

/** Rows that are independent given their predictor, under one state of a family's parameters. */
final class FamilyRows implements Rows {
    private final Function<int[], Family> inOrder;
    private final Function<Stretch.Source, TermData> score;
    private final Supplier<Family> family;
    private final Map<SplineTerm, Family> ofTerms;
    private final NoiseDraw noise;
    private final double[] parameters;
    private final double logConstant;

    /** The first function gives the likelihood of some rows in the order in which they are listed. */
    FamilyRows(
            int size,
            Function<int[], Family> inOrder,
            Function<Stretch.Source, TermData> score,
            double[] parameters,
            double logConstant) {
        this.inOrder = inOrder;
        this.score = score;
        noise = NoiseDraw.PLAIN;
        this.parameters = parameters;
        this.logConstant = logConstant;
        family = new Lazy<>(() -> inOrder.apply(IntStream.range(0, size).toArray()));
        ofTerms = new ConcurrentHashMap<>();
    }

    private FamilyRows(FamilyRows like, NoiseDraw noise) {
        this.noise = noise;
        logConstant = like.logConstant;
        inOrder = like.inOrder;
        score = like.score;
        family = like.family;
        ofTerms = like.ofTerms;
        parameters = like.parameters;
    }

    /** The same rows, with the noise that their draws are to name. */
    FamilyRows named(NoiseDraw other) {
        return new FamilyRows(this, other);
    }

    @Override
    public TermData seenBy(SplineTerm term, Others others) {
        double[] offset = others.offset();
        return score.apply(new FamilyStretches(
                ofTerms.computeIfAbsent(term, own -> inOrder.apply(own.design().order())),
                term.positions(),
                offset == null ? null : term.design().sorted(offset)));
    }

    /** The log-likelihood, less {@link #logConstant}, with its two derivatives in each row. */
    double evaluate(double[] predictor, double[] gradient, double[] curvature) {
        return family.get().evaluate(0, predictor.length, predictor, gradient, curvature);
    }

    double logLikelihood(double[] predictor) {
        return logConstant + evaluate(predictor, new double[predictor.length], new double[predictor.length]);
    }

    @Override
    public WorkingData about(double[] predictor) {
        double[] gradient = new double[predictor.length];
        double[] curvature = new double[predictor.length];
        evaluate(predictor, gradient, curvature);
        return new WorkingData(gradient, Precision.of(curvature), (other, starts) -> {
            double[] quadratic = new double[other.length];
            for (int i = 0; i < other.length; i++) {
                double change = other[i] - predictor[i];
                quadratic[i] = change * (gradient[i] - curvature[i] * change / 2);
            }
            return Vectors.add(logKernels(other, starts), -1, Vectors.sums(quadratic, starts));
        });
    }

    /** As {@link Parts#of}, without the constant. */
    double[] logKernels(double[] predictor, int[] starts) {
        double[] gradient = new double[predictor.length];
        double[] curvature = new double[predictor.length];
        double[] sums = new double[starts.length - 1];
        Arrays.setAll(sums, run -> family.get().evaluate(starts[run], starts[run + 1], predictor, gradient, curvature));
        return sums;
    }

    @Override
    public NoiseDraw noise() {
        return noise;
    }

    @Override
    public double[] parameters() {
        return parameters;
    }

    @Override
    public double logConstant() {
        return logConstant;
    }
}
