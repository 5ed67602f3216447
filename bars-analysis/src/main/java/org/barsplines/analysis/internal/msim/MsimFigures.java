package org.barsplines.analysis.internal.msim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Job;
import org.barsplines.data.Column;
import org.barsplines.data.Unit;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.Coefficients;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.Trace;
import org.barsplines.report.Figure;
import org.barsplines.report.Figures;

/** The plots of an MSIM report. */
final class MsimFigures {
    private static final int POINTS_IN_A_PLOT = 12_000;
    private static final int MOST_TRACES = 120;
    private static final int SHAPE_POINTS = 300;
    private static final int MOST_SHAPES_CROSSED = 4;

    private final MsimFit fit;
    private final Job job;
    private final List<Trace> traces;
    private final Column x;
    private final String y;
    private final List<Optional<MsimFit.Flag>> flags;
    private final List<Integer> shown;
    private final List<Integer> shapes;

    MsimFigures(MsimFit fit, Job job, List<Trace> traces) {
        this.fit = fit;
        this.job = job;
        this.traces = traces;
        x = job.table().column("x");
        y = job.table().column("y").name();
        flags = fit.flags();
        int count = Math.min(MOST_TRACES, traces.size());
        shown = IntStream.range(0, count)
                .mapToObj(i -> (int) ((long) i * traces.size() / count))
                .toList();
        shapes = IntStream.range(0, fit.shapeCount())
                .filter(k -> fit.shapeRange(k).isPresent())
                .boxed()
                .toList();
    }

    List<Figure> all() {
        List<Figure> figures = new ArrayList<>(List.of(raw()));
        Figure together =
                aligned("The shapes").caption("Each spans 0 to 1 in size and peaks at 0; the shading is its interval.");
        shapes.forEach(k -> addShape(together, k));
        figures.add(together);
        if (shapes.size() > 1) {
            figures.add(probabilities());
        }
        for (int group : shapes) {
            for (int shape : shapes.size() <= MOST_SHAPES_CROSSED ? shapes : List.of(group)) {
                Figure figure = aligned(
                        group == shape
                                ? "Curves of shape " + (group + 1) + ", aligned"
                                : "Curves of shape " + (group + 1) + " against shape " + (shape + 1));
                addTraces(figure, "aligned curves", Figure.GREY, members(group), true);
                figures.add(addShape(figure, shape));
            }
        }
        figures.add(Figures.trace("sigma", fit.sigma(), fit.record().thin()));
        figures.add(Figures.trace(
                "knots in shape 1",
                fit.mixture()
                        .draws()
                        .sample(draw -> draw.shapes().get(0).spline().knots().size()),
                fit.record().thin()));
        return figures;
    }

    private boolean isFlat(int trace) {
        return flags.get(trace).equals(Optional.of(MsimFit.Flag.FLAT));
    }

    private List<Integer> members(int shape) {
        return shown.stream()
                .filter(i -> !isFlat(i) && fit.assignments().get(i).shape() == shape)
                .toList();
    }

    private Figure raw() {
        Figure figure = new Figure("The curves, by shape", x.name(), x.unit(), y)
                .wide()
                .caption("Point at a curve to see its name.");
        shapes.forEach(k -> addTraces(figure, "shape " + (k + 1), k, members(k), false));
        addTraces(
                figure, "flat", Figure.GREY, shown.stream().filter(this::isFlat).toList(), false);
        return shown.size() < traces.size()
                ? figure.caption(shown.size() + " of the " + traces.size() + " curves are drawn.")
                : figure;
    }

    private Figure aligned(String title) {
        return new Figure(title, "c × (" + x.name() + " − m)", Unit.NUMBER, "(" + y + " − b) / a");
    }

    private Figure addShape(Figure figure, int shape) {
        double[] at = fit.shapeRange(shape).orElseThrow().grid(SHAPE_POINTS);
        return figure.estimates(
                "shape " + (shape + 1), "shape " + (shape + 1), shape, at, fit.shape(shape, at, job.level()));
    }

    /** Draws many traces as one broken line, thinned to keep the page small. */
    private void addTraces(Figure figure, String name, int colour, List<Integer> chosen, boolean align) {
        DoubleStream.Builder xs = DoubleStream.builder();
        DoubleStream.Builder ys = DoubleStream.builder();
        for (int i : chosen) {
            Coefficients placed = align ? fit.assignments().get(i).coefficients() : new Coefficients(1, 0, 1, 0);
            double[] times = traces.get(i).x();
            double[] values = traces.get(i).y();
            int[] order = IntStream.range(0, times.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> times[j]))
                    .mapToInt(j -> j)
                    .toArray();
            int step = 1 + (int) ((long) times.length * shown.size() / (2 * POINTS_IN_A_PLOT));
            for (int j = 0; j < order.length; j += step) {
                xs.add(placed.c() * (times[order[j]] - placed.m()));
                ys.add((values[order[j]] - placed.b()) / placed.a());
            }
            xs.add(Double.NaN);
            ys.add(Double.NaN);
        }
        if (!chosen.isEmpty()) {
            figure.trace(name, colour, xs.build().toArray(), ys.build().toArray())
                    .labelled(chosen.stream()
                            .map(i -> fit.assignments().get(i).name())
                            .toList());
        }
    }

    private Figure probabilities() {
        List<Assignment> sorted = fit.assignments().stream()
                .sorted(Comparator.comparingInt(Assignment::shape)
                        .thenComparingDouble(curve -> -curve.probabilities().get(curve.shape())))
                .toList();
        Figure figure =
                new Figure("Membership", "curves, sorted by shape and certainty", Unit.NUMBER, "posterior probability");
        shapes.forEach(k -> figure.points(
                "shape " + (k + 1),
                k,
                Figure.column(sorted.size(), i -> i + 1),
                Figure.column(sorted, curve -> curve.probabilities().get(k))));
        return figure;
    }
}
