package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** A draw given the knots: the spline, and the model's other parameters in the order of their names. */
public final class SplineDraw {
    private final Spline spline;
    private final double[] parameters;

    private final double logWeight;
    private final NoiseDraw noise;
    private final Spline comparable;
    private final List<Spline> terms;
    private final @Nullable SubjectDraw subjects;

    public SplineDraw(Spline spline, double... parameters) {
        this(spline, parameters.clone(), 0, NoiseDraw.PLAIN, spline, List.of(), null);
    }

    private SplineDraw(
            Spline spline,
            double[] parameters,
            double logWeight,
            NoiseDraw noise,
            Spline comparable,
            List<Spline> terms,
            @Nullable SubjectDraw subjects) {
        this.subjects = subjects;
        this.terms = terms;
        this.comparable = comparable;
        this.noise = noise;
        this.spline = spline;
        this.parameters = parameters;
        this.logWeight = logWeight;
    }

    /** The same draw with an importance weight, which the fit's summaries will honour. */
    public SplineDraw weighted(double logarithm) {
        return new SplineDraw(spline, parameters, logarithm, noise, comparable, terms, subjects);
    }

    /** The same draw under noise that is not plain. */
    public SplineDraw withNoise(NoiseDraw drawn) {
        return new SplineDraw(spline, parameters, logWeight, drawn, comparable, terms, subjects);
    }

    /** The same draw with another spline added to its own. */
    SplineDraw plus(Spline other) {
        return new SplineDraw(
                spline.plus(other), parameters, logWeight, noise, comparable.plus(other), terms, subjects);
    }

    public SplineDraw withComparable(Spline other) {
        return new SplineDraw(spline, parameters, logWeight, noise, other, terms, subjects);
    }

    /** Its part in {@link CurveFit#comparable}; the spline itself unless another was given. */
    public Spline comparable() {
        return comparable;
    }

    public NoiseDraw noise() {
        return noise;
    }

    double logWeight() {
        return logWeight;
    }

    public Spline spline() {
        return spline;
    }

    public double parameter(int index) {
        return parameters[index];
    }

    public int parameterCount() {
        return parameters.length;
    }

    /** The same draw with these parameters before its own. */
    public SplineDraw after(double... first) {
        double[] all = Arrays.copyOf(first, first.length + parameters.length);
        System.arraycopy(parameters, 0, all, first.length, parameters.length);
        return new SplineDraw(spline, all, logWeight, noise, comparable, terms, subjects);
    }

    public SplineDraw withTerms(List<Spline> centred) {
        return new SplineDraw(spline, parameters, logWeight, noise, comparable, List.copyOf(centred), subjects);
    }

    /** The curves of a model that has several, in the order of {@link CurveModel#terms}, each with a mean of 0. */
    public List<Spline> terms() {
        return terms;
    }

    public SplineDraw withSubjects(SubjectDraw drawn) {
        return new SplineDraw(spline, parameters, logWeight, noise, comparable, terms, drawn);
    }

    /** How the subjects depart from the curve, if the model has any. */
    public Optional<SubjectDraw> subjects() {
        return Optional.ofNullable(subjects);
    }
}
