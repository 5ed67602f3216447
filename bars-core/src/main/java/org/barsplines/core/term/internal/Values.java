package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.core.curve.SubjectDraw;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** A value of all that a model samples: every term with its coefficients, σ, and the noise. Immutable. */
final class Values {
    final TermSet terms;
    final Rows rows;
    final double[] linear;
    final double sigma;
    final SubjectTerm.@Nullable State subjects;
    private final List<Curve> curves;
    private @Nullable SubjectDraw subjectDraw;

    /** A spline term, and its value in each row. */
    private record Curve(TermState state, Supplier<double[]> values) {}

    private Values(
            TermSet terms,
            List<Curve> curves,
            double[] linear,
            double sigma,
            Rows rows,
            SubjectTerm.@Nullable State subjects) {
        this.subjects = subjects;
        this.terms = terms;
        this.curves = curves;
        this.linear = linear;
        this.sigma = sigma;
        this.rows = rows;
    }

    /** With no spline term yet. They are added in their order. */
    Values(TermSet terms, Rows rows) {
        this(terms, List.of(), new double[terms.linear().size()], 1, rows, null);
    }

    TermState state(int term) {
        return curves.get(term).state;
    }

    /** With another value of a term, and of whatever was drawn beside it. */
    Values with(int term, TermState state) {
        Coefficients drawn = state.coefficients();
        List<Curve> others = new ArrayList<>(curves.subList(0, term));
        // A lambda that used a field would keep these values alive, and through them all earlier ones.
        SplineTerm spline = terms.spline(term);
        others.add(new Curve(state, new Lazy<>(() -> spline.values(state, drawn.spline()))));
        others.addAll(curves.subList(Math.min(term + 1, curves.size()), curves.size()));
        return new Values(
                terms, others, drawn.linear().length > 0 ? drawn.linear() : linear, drawn.sigma(), rows, subjects);
    }

    Values with(Rows other) {
        return new Values(terms, curves, linear, sigma, other, subjects);
    }

    Values with(SubjectTerm.State others) {
        return new Values(terms, curves, linear, sigma, rows, others);
    }

    /** One for all draws between two updates of the subjects, since it is large. The scale is always the same. */
    synchronized SubjectDraw subjectDraw(double scale) {
        subjectDraw = subjectDraw != null
                ? subjectDraw
                : Objects.requireNonNull(subjects).draw(scale);
        return subjectDraw;
    }

    /** With the curve in x as rescored. That frees its earlier data and its values, which are as long as the rows. */
    Values lightened(TermState curve) {
        return with(0, curve).withLinear(linear).withSigma(sigma);
    }

    Values withSigma(double other) {
        return new Values(terms, curves, linear, other, rows, subjects);
    }

    Values withLinear(double[] coefficients) {
        return new Values(terms, curves, coefficients, sigma, rows, subjects);
    }

    /** Whether the covariates are integrated out beside the curve in x. */
    boolean bordersCurve() {
        return rows.hasScale() && !terms.spline(0).isMonotone();
    }

    double[] predictor() {
        return sum(-1, true);
    }

    /** The sum of the terms in each row, without one of the splines. */
    double[] sum(int without, boolean withLinear) {
        double[] sum =
                subjects == null ? new double[terms.size()] : subjects.term().times(subjects.effects());
        for (int term = 0; term < curves.size(); term++) {
            if (term != without) {
                Vectors.add(sum, 1, curves.get(term).values.get());
            }
        }
        return withLinear ? terms.linear().addTo(sum, linear) : sum;
    }

    /** What the splines but one say of σ². */
    VariancePrior variancePrior(int without) {
        return IntStream.range(0, curves.size())
                .filter(term -> term != without)
                .mapToObj(term -> terms.spline(term).variancePrior(state(term)))
                .reduce(VariancePrior.NONE, VariancePrior::plus);
    }

    /** What a term sees, given all else. */
    TermData seenBy(int term) {
        boolean bordered = term == 0 && bordersCurve();
        boolean alone = terms.curves() == 1 && subjects == null && (bordered || linear.length == 0);
        return rows.seenBy(
                terms.spline(term),
                new Rows.Others(
                        alone ? null : sum(term, !bordered),
                        bordered ? terms.linear().columns() : List.of(),
                        variancePrior(term)));
    }

    /** A term's state on those data; null if rounding makes it singular there. */
    @Nullable
    TermState rescored(int term) {
        return state(term).on(seenBy(term), Double.NEGATIVE_INFINITY);
    }

    /** What to add to the score of the curve in x, so that it compares roughly with one beside other values. */
    double logConstant() {
        double sum = rows.logConstant() - (rows.hasScale() ? variancePrior(0).logDensity(sigma * sigma) : 0);
        for (int term = 1; term < curves.size(); term++) {
            sum += terms.spline(term).merit(state(term));
        }
        return sum;
    }

    /** The subjects' part in that. It costs as much as their update, so only pilots ask for it. */
    double logShareOfSubjects() {
        if (subjects == null) {
            return 0;
        }
        double[] predictor = predictor();
        Rows.WorkingData working = rows.about(predictor);
        return new SubjectSystem(subjects, working.precision(), sigma).logShare(working.gradient());
    }
}
