package org.barsplines.analysis.internal.curve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/** The setting that puts the spline in ln x. */
public final class LogX {
    public static final Setting<Boolean> SETTING =
            Setting.flag("log-x", "Fit the curve in ln x, as for doses over several decades. Results stay in x.");

    private static final String GIVEN = "given x";
    private static final double WIDE_RATIO = 100;
    /** The median lies within this share of the range, so most points crowd at one end. */
    private static final double CROWDED = 0.1;

    private static final int AREA_POINTS = 400;

    private LogX() {}

    /** The table to fit: with the logarithms as x, or else with a hint if they would serve better. */
    public static Table apply(Table table, Settings settings) {
        Column x = table.column("x");
        if (!settings.get(SETTING)) {
            return isCrowded(x)
                    ? table.withWarnings(List.of("'" + x.name()
                            + "' spans several decades, with most values near the smallest; consider --log-x"))
                    : table;
        }
        try {
            return table.with("x", new Column(x.name(), Unit.LOGARITHM, logarithms(x), List.of()))
                    .with(GIVEN, x);
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
    }

    private static boolean isCrowded(Column x) {
        DoubleSummaryStatistics range = Arrays.stream(x.values()).summaryStatistics();
        double limit = range.getMin() + CROWDED * (range.getMax() - range.getMin());
        return !x.unit().isTime()
                && range.getMin() > 0
                && range.getMax() >= WIDE_RATIO * range.getMin()
                && 2 * Arrays.stream(x.values()).filter(value -> value < limit).count() > range.getCount();
    }

    static double[] logarithms(Column x) {
        for (int row = 0; row < x.values().length; row++) {
            if (x.unit().isTime() || x.values()[row] <= 0) {
                throw new InvalidInputException(
                        "x",
                        row,
                        "must be a positive number with --log-x, but is " + x.cell(row)
                                + (x.values()[row] == 0 ? "; give a control a dose well below the others" : ""));
            }
        }
        return Arrays.stream(x.values()).map(Math::log).toArray();
    }

    /** The column of x as the file has it. */
    public static Column given(Table table) {
        return table.column(table.has(GIVEN) ? GIVEN : "x");
    }

    /** How fast x changes with the fit's own coordinate, at a value of that. */
    static double stretch(Unit unit, double at) {
        return unit == Unit.LOGARITHM ? Math.exp(at) : 1;
    }

    /** The integral of a curve in ln x over x, by the midpoint rule. */
    static Sample area(CurvePosterior curve, Domain window) {
        double[] at = Figure.column(AREA_POINTS, i -> window.fromUnit((i + 0.5) / AREA_POINTS));
        double[] widths = Figure.column(
                AREA_POINTS,
                i -> Math.exp(window.fromUnit((i + 1.0) / AREA_POINTS))
                        - Math.exp(window.fromUnit((double) i / AREA_POINTS)));
        return curve.splines().sample(spline -> {
            double[] values = curve.link().responses(spline, at);
            return IntStream.range(0, AREA_POINTS)
                    .mapToDouble(i -> values[i] * widths[i])
                    .sum();
        });
    }
}
