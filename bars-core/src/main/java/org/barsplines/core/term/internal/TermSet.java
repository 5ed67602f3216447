package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Design;
import org.barsplines.core.term.Form;
import org.barsplines.core.term.Terms;
import org.jspecify.annotations.Nullable;

/** The {@link Terms} of one data set, with its rows put in order of subject, and then of x. Immutable. */
public final class TermSet {
    /** In a series with fewer distinct x, its curve leaves too little to tell a correlation by. */
    private static final int SHORTEST_SERIES = 15;

    /** The prior probability that one of several curves is flat. */
    private static final double FLAT = 0.25;

    /** So many times the range of x lies between the series of two subjects, which no correlation crosses. */
    private static final double APART = 10_000;

    private final int[] order;
    private final double[] x;
    private final Design along;
    private final Design series;
    private final int[] subjects;
    private final List<SplineTerm> splines = new ArrayList<>();
    private final List<double[]> inputs = new ArrayList<>();
    private final boolean hasSeason;
    private final Linear linear;
    private final double linearPrecision;

    /**
     * The terms of some rows.
     *
     * @param given the design of x
     * @param mostKnots of a curve, if there were no covariates
     * @param keys columns that order tied rows, so that not even rounding depends on how they were given
     */
    public TermSet(double[] x, Design given, Terms terms, WalkPrior prior, int mostKnots, double[]... keys) {
        int[] rows = IntStream.range(0, x.length).toArray();
        for (int i = keys.length - 1; i >= 0 && given.distinctCount() < x.length; i--) {
            rows = sortedBy(rows, keys[i]);
        }
        double[] ofRows = Arrays.stream(terms.subjects()).asDoubleStream().toArray();
        if (ofRows.length > 0) {
            Checks.sameLength("subjects", ofRows, x.length);
        }
        order = ofRows.length == 0 ? sortedBy(rows, x) : sortedBy(sortedBy(rows, x), ofRows);
        subjects = ofRows.length == 0
                ? new int[0]
                : Arrays.stream(sorted(ofRows))
                        .mapToInt(subject -> (int) subject)
                        .toArray();
        this.x = sorted(x);
        along = given.reordered(this.x);
        series = subjects.length == 0
                ? along
                : Design.of(
                        IntStream.range(0, x.length)
                                .mapToDouble(row ->
                                        APART * subjects[row] + along.span().toUnit(this.x[row]))
                                .toArray(),
                        null);
        Function<String, double[]> column = name -> {
            Checks.sameLength(name, terms.values(name), x.length);
            return sorted(terms.values(name));
        };
        linear = new Linear(terms.covariates(), column);
        linearPrecision = prior.slopePrecision();
        WalkPrior each = prior.mayBeFlat(terms.hasSeveralCurves() ? FLAT : 0);
        int most = mostKnots - linear.size();
        hasSeason = terms.seasonPeriod() > 0;
        add("x", this.x, along, terms.form(), hasSeason ? each.withoutRhythm() : each, most);
        if (hasSeason) {
            add(Terms.SEASON, this.x, along, Form.periodic(terms.seasonPeriod()), each, most);
        }
        terms.smooths().forEach((name, form) -> {
            double[] values = column.apply(name);
            Checks.require(
                    Arrays.stream(values).anyMatch(value -> value != values[0]),
                    "a curve in '%s' needs distinct values, but there is only one",
                    name);
            add(name, values, Design.of(values, null), form, each, most);
        });
        requireDistinct(column);
    }

    /** A lone curve whose data have no rows of their own. */
    public TermSet(Design design, Support support, WalkPrior prior) {
        order = design.order();
        x = Arrays.stream(design.positions())
                .map(design.splineDomain()::fromUnit)
                .toArray();
        along = design;
        series = design;
        subjects = new int[0];
        linear = new Linear(List.of(), name -> x);
        linearPrecision = 0;
        hasSeason = false;
        splines.add(new SplineTerm("x", design, support, prior, 0));
    }

    private static int[] sortedBy(int[] rows, double[] key) {
        return Arrays.stream(Sorting.order(Sorting.permute(key, rows)))
                .map(place -> rows[place])
                .toArray();
    }

    private void add(String name, double[] values, Design straight, Form form, WalkPrior prior, int most) {
        Design design = form.isPeriodic() ? Design.periodic(values, form.period()) : straight;
        splines.add(new SplineTerm(name, design, Support.of(design, most), prior, form.direction()));
        inputs.add(values);
    }

    /** The slopes of the curves and the covariates have flat priors, so the data must tell them apart. */
    private void requireDistinct(Function<String, double[]> column) {
        Map<String, double[]> lines = new LinkedHashMap<>();
        for (int j = 0; j < splines.size(); j++) {
            if (!spline(j).design().isPeriodic()) {
                lines.put((j == 0 ? "" : "smooth '") + spline(j).name(), inputs.get(j));
            }
        }
        linear.names().forEach(name -> lines.put("covariate '" + name, column.apply(name)));
        if (!isLone()) {
            new Linear(List.copyOf(lines.keySet()), name -> Objects.requireNonNull(lines.get(name)))
                    .firstRedundant()
                    .ifPresent(name -> {
                        throw new InvalidInputException(name + "' is constant, linear in x or a combination of the"
                                + " other terms, so its effect cannot be told apart");
                    });
        }
    }

    public int size() {
        return x.length;
    }

    /** Where each row stood in the data. */
    public int[] order() {
        return order.clone();
    }

    /** Puts a column of the data in the order of the rows. */
    public double[] sorted(double[] values) {
        return Sorting.permute(values, order);
    }

    /** Of each row. The caller must not change the array. */
    public double[] x() {
        return x;
    }

    /** The design of x as a line, even if the curve is periodic. */
    public Design along() {
        return along;
    }

    /** The rows as the series along which noise is correlated: x itself, or that of one subject after another. */
    public Design series() {
        return series;
    }

    /** The noise that these rows can show. Unless it is named, a correlation needs long series that are not sparse. */
    public Noise possible(Noise request, List<NoiseKind> own, boolean sparse) {
        Noise noise = request.within(own, series);
        boolean blind = sparse || series.distinctCount() < Math.max(1, subjectCount()) * SHORTEST_SERIES;
        return blind && request.kinds().isEmpty()
                ? Noise.among(noise.kinds().stream()
                        .filter(kind -> !(kind instanceof Correlation))
                        .toArray(NoiseKind[]::new))
                : noise;
    }

    public int subjectCount() {
        return subjects.length == 0 ? 0 : subjects[subjects.length - 1] + 1;
    }

    /** The first row of each subject, and last the number of rows. */
    int[] subjectStarts() {
        return IntStream.rangeClosed(0, size())
                .filter(row -> row == 0 || row == size() || subjects[row] != subjects[row - 1])
                .toArray();
    }

    /** The number of spline terms. */
    public int curves() {
        return splines.size();
    }

    /** The curve in x is the first. */
    public SplineTerm spline(int index) {
        return splines.get(index);
    }

    /** Whether the second curve is a season, which the curve in x includes. */
    boolean hasSeason() {
        return hasSeason;
    }

    int subject(int row) {
        return subjects[row];
    }

    public Linear linear() {
        return linear;
    }

    /** That of a covariate's coefficient, which has the prior of a curve's slope. */
    double linearPrecision() {
        return linearPrecision;
    }

    /** Whether there is one curve and nothing else. */
    public boolean isLone() {
        return splines.size() == 1 && linear.size() == 0 && subjects.length == 0;
    }

    /** A draw's predictor in some rows, or in all if they are null, but for the subjects' departures. */
    double[] predictor(SplineDraw draw, int @Nullable [] rows) {
        double[] values = draw.spline().values(rows == null ? x : Sorting.permute(x, rows));
        for (int j = hasSeason ? 2 : 1; j < splines.size(); j++) {
            double[] at = rows == null ? inputs.get(j) : Sorting.permute(inputs.get(j), rows);
            Vectors.add(values, 1, draw.terms().get(j).values(at));
        }
        for (int j = 0; j < linear.size(); j++) {
            double effect = draw.parameter(draw.parameterCount() - linear.size() + j);
            for (int i = 0; i < values.length; i++) {
                values[i] += effect * linear.given(j, rows == null ? i : rows[i]);
            }
        }
        return values;
    }
}
