package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Figures;
import org.barsplines.report.Wording;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.RowFit;
import org.barsplines.tbass.Sensitivity;
import org.barsplines.tbass.TbassFit;

/** The plots of a TBASS report.  */
record TbassFigures(TbassFit fit, Job job, List<RowFit> rows, SobolAccount sobol) {
    private static final int HELD_VALUES = 4;
    private static final int EFFECTS_SHOWN = 20;
    private static final int EFFECT_POINTS = 100;

    List<Figure> all() {
        Column y = job.table().column("y");
        double[] ends = {
            Arrays.stream(y.values()).min().orElseThrow(),
            Arrays.stream(y.values()).max().orElseThrow()
        };
        List<Figure> figures = new ArrayList<>();
        figures.add(marked(
                new Figure("Fitted against observed", "observed " + y.name(), Unit.NUMBER, "fitted " + y.name())
                        .dashed("", 0, ends, ends),
                row -> y.values()[row],
                row -> rows.get(row).fitted().mean()));
        if (!Double.isNaN(rows.get(0).weight())) {
            figures.add(marked(
                    new Figure("Weights", "row", Unit.NUMBER, "posterior mean weight")
                            .caption("A row of low weight has little pull on the fit."),
                    job.table()::rowNumber,
                    row -> rows.get(row).weight()));
        }
        figures.add(sobol.figure());
        sobol.ranking.stream()
                .filter(input -> sobol.total.get(input).mean() > 0)
                .limit(EFFECTS_SHOWN)
                .map(this::mainEffect)
                .forEach(figures::add);
        sobol.pairs().stream().findFirst().map(this::pair).ifPresent(figures::add);
        fit.scalars()
                .forEach((name, sample) -> figures.add(Figures.trace(
                        name.replace('_', ' '), sample, fit.record().thin())));
        return figures;
    }

    private Figure marked(Figure figure, IntToDoubleFunction x, IntToDoubleFunction y) {
        for (boolean outlier : new boolean[] {false, true}) {
            int[] shown = IntStream.range(0, rows.size())
                    .filter(row -> rows.get(row).outlier() == outlier)
                    .toArray();
            figure.points(
                    outlier ? "likely outliers" : "other rows",
                    outlier ? 1 : Figure.GREY,
                    Arrays.stream(shown).mapToDouble(x).toArray(),
                    Arrays.stream(shown).mapToDouble(y).toArray());
        }
        return figure;
    }

    private Input input(int index) {
        return fit.surface().inputs().get(index);
    }

    private Unit unit(int index) {
        return job.table().column(SavedSurface.role(input(index).name())).unit();
    }

    private Figure along(String title, int index) {
        Figure figure = new Figure(
                title,
                input(index).name(),
                unit(index),
                "change in " + job.table().column("y").name());
        return input(index) instanceof Input.Categorical labels ? figure.categories(labels.levels()) : figure;
    }

    private double[] grid(int index) {
        return input(index) instanceof Input.Continuous range
                ? new Domain(range.min(), range.max()).grid(EFFECT_POINTS)
                : Figure.column(((Input.Categorical) input(index)).levels().size(), i -> i);
    }

    private Figure mainEffect(int index) {
        Figure figure = along("Main effect of " + input(index).name(), index);
        double[] x = grid(index);
        List<Estimate> effect = fit.surface().mainEffect(index, x, job.level());
        return input(index) instanceof Input.Continuous
                ? figure.estimates("", "", 0, x, effect)
                : figure.intervals("", 0, x, effect);
    }

    /** Lines along one input, at a few values or levels of the other. */
    private Figure pair(Sensitivity.Pair pair) {
        boolean swapped = input(pair.first()) instanceof Input.Categorical;
        int index = swapped ? pair.second() : pair.first();
        int held = swapped ? pair.first() : pair.second();
        Figure figure = along(
                        "Strongest pair: " + input(index).name() + " and "
                                + input(held).name(),
                        index)
                .wide()
                .caption("The other inputs are averaged over. Lines that are not parallel show the interaction.");
        Column column = job.table().column(SavedSurface.role(input(held).name()));
        double[] values = input(held) instanceof Input.Categorical labels
                ? Figure.column(Math.min(2 * HELD_VALUES, labels.levels().size()), i -> i)
                : Arrays.stream(new Domain(0.1, 0.9).grid(HELD_VALUES))
                        .map(Sample.of(column.values())::quantile)
                        .distinct()
                        .toArray();
        for (int i = 0; i < values.length; i++) {
            double at = values[i];
            String name = column.name() + " "
                    + (input(held) instanceof Input.Categorical labels
                            ? labels.levels().get(i)
                            : Wording.round(at, values[values.length - 1] - values[0], column.unit()));
            double[] x = grid(index);
            figure.line(
                    name,
                    i,
                    x,
                    Figure.column(fit.surface().jointEffect(index, x, held, at, job.level()), Estimate::mean));
        }
        return figure;
    }
}
