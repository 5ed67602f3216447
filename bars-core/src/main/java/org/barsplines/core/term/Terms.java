package org.barsplines.core.term;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;

/**
 * The right-hand side of a model: a curve in x, and what is added to it on the link's scale. Columns run parallel to x.
 * Immutable.
 *
 * <pre>{@code
 * Terms.curve().smooth("month", months, Form.periodic(12)).covariate("law", inForce)
 * }</pre>
 */
public final class Terms {
    /** The name of the term that {@link #season} adds. */
    public static final String SEASON = "season";

    /** Fewer cannot show how subjects differ. */
    public static final int FEWEST_SUBJECTS = 3;

    private final Form form;
    private final double season;
    private final int[] subjects;
    private final Map<String, Form> forms;
    private final Map<String, double[]> columns;

    private Terms(Form form, double season, Map<String, Form> forms, Map<String, double[]> columns, int[] subjects) {
        this.subjects = subjects;
        this.form = form;
        this.season = season;
        this.forms = forms;
        this.columns = columns;
    }

    /** A free curve in x, and nothing else. */
    public static Terms curve() {
        return curve(Form.FREE);
    }

    public static Terms curve(Form form) {
        return new Terms(form, 0, Map.of(), Map.of(), new int[0]);
    }

    /** Adds a coefficient times these values. A factor is one indicator for each level but the first. */
    public Terms covariate(String name, double[] values) {
        Checks.require(!columns.containsKey(name), "two terms are named '%s'", name);
        Map<String, double[]> more = new LinkedHashMap<>(columns);
        more.put(name, Checks.allFinite(name, values));
        return new Terms(form, season, forms, more, subjects);
    }

    /** Adds a free curve in these values. */
    public Terms smooth(String name, double[] values) {
        return smooth(name, values, Form.FREE);
    }

    public Terms smooth(String name, double[] values, Form shape) {
        Map<String, Form> more = new LinkedHashMap<>(forms);
        more.put(name, shape);
        return new Terms(form, season, more, covariate(name, values).columns, subjects);
    }

    /** Adds a periodic curve in x. A fit's curve is then its trend plus this season. */
    public Terms season(double period) {
        Checks.require(!form.isPeriodic(), "a periodic curve has no trend to add a season to");
        return new Terms(form, Checks.positive("a season's period", period), forms, columns, subjects);
    }

    /**
     * Lets each subject depart smoothly from the curve in x, which is then the population's. Correlated noise runs
     * within a subject. {@link SubjectFit} has the results.
     *
     * @param ofRows each row's subject; they are numbered from 0, with none left out
     */
    public Terms subjects(int[] ofRows) {
        int[] distinct = Arrays.stream(ofRows).distinct().sorted().toArray();
        Checks.require(
                distinct.length >= FEWEST_SUBJECTS,
                "a population needs at least %d subjects, but there %s; fit each on its own, or make them a factor",
                FEWEST_SUBJECTS,
                distinct.length == 1 ? "is 1" : "are " + distinct.length);
        Checks.require(
                distinct[0] == 0 && distinct[distinct.length - 1] == distinct.length - 1,
                "subjects must be numbered from 0, with none left out");
        Checks.require(
                distinct.length < ofRows.length, "every subject has one row, so they cannot be told from the noise");
        return new Terms(form, season, forms, columns, ofRows.clone());
    }

    /** Each row's subject; none if there are no subjects. */
    public int[] subjects() {
        return subjects.clone();
    }

    /** It is 0 without a season. */
    public double seasonPeriod() {
        return season;
    }

    public boolean hasSeveralCurves() {
        return season > 0 || !forms.isEmpty();
    }

    /** That of the curve in x. */
    public Form form() {
        return form;
    }

    /** The further curves, in their order. */
    public Map<String, Form> smooths() {
        return Collections.unmodifiableMap(forms);
    }

    /** The names of the linear terms, in their order. */
    public List<String> covariates() {
        return columns.keySet().stream()
                .filter(name -> !forms.containsKey(name))
                .toList();
    }

    /** The column of a covariate or a smooth. */
    public double[] values(String name) {
        double[] values = columns.get(name);
        if (values == null) {
            throw new InvalidInputException("there is no term '" + name + "'");
        }
        return values.clone();
    }

    /** Whether it is one free curve, with or without covariates, as the papers' scores need. */
    public boolean isOneFreeCurve() {
        return form.equals(Form.FREE) && !hasSeveralCurves() && subjects.length == 0;
    }
}
