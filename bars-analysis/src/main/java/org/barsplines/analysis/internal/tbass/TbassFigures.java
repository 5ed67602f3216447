package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Column;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Figures;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.RowFit;
import org.barsplines.tbass.TbassFit;

/** The plots of a TBASS report. The ranking lists the inputs' indices, the most important first. */
record TbassFigures(TbassFit fit, Job job, List<RowFit> rows, List<Integer> ranking) {
    private static final int INPUTS_RANKED = 20;
    private static final int EFFECTS_SHOWN = 8;
    private static final int EFFECT_POINTS = 100;

    List<Figure> all(List<Estimate> main, List<Estimate> total) {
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
        figures.add(marked(
                new Figure("Weights", "row", Unit.NUMBER, "posterior mean weight")
                        .caption("A row of low weight has little pull on the fit."),
                job.table()::rowNumber,
                row -> rows.get(row).weight()));
        figures.add(sensitivity(main, total));
        ranking.stream()
                .filter(input -> total.get(input).mean() > 0)
                .limit(EFFECTS_SHOWN)
                .map(this::mainEffect)
                .forEach(figures::add);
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

    private Figure sensitivity(List<Estimate> main, List<Estimate> total) {
        List<Integer> shown = ranking.subList(0, Math.min(INPUTS_RANKED, ranking.size()));
        double[] x = Figure.column(shown.size(), i -> i);
        return new Figure("Sensitivity", "input", Unit.NUMBER, "share of variance")
                .wide()
                .categories(shown.stream()
                        .map(input -> fit.surface().inputs().get(input).name())
                        .toList())
                .intervals(
                        "alone (main)",
                        0,
                        Arrays.stream(x).map(at -> at - 0.1).toArray(),
                        shown.stream().map(main::get).toList())
                .intervals(
                        "with interactions (total)",
                        1,
                        Arrays.stream(x).map(at -> at + 0.1).toArray(),
                        shown.stream().map(total::get).toList())
                .caption("Sobol indices of the fitted surface, for inputs that are independent and uniform"
                        + " over their ranges.");
    }

    private Figure mainEffect(int index) {
        Input input = fit.surface().inputs().get(index);
        Figure figure = new Figure(
                "Main effect of " + input.name(),
                input.name(),
                job.table().column(SavedSurface.role(input.name())).unit(),
                "change in " + job.table().column("y").name());
        if (input instanceof Input.Continuous range) {
            double[] x = new Domain(range.min(), range.max()).grid(EFFECT_POINTS);
            return figure.estimates("", "", 0, x, fit.surface().mainEffect(index, x, job.level()));
        }
        List<String> levels = ((Input.Categorical) input).levels();
        double[] x = Figure.column(levels.size(), i -> i);
        return figure.categories(levels).intervals("", 0, x, fit.surface().mainEffect(index, x, job.level()));
    }
}
