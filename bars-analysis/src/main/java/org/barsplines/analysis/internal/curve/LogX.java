package org.barsplines.analysis.internal.curve;

import java.math.BigDecimal;
import java.math.MathContext;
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
        double control =
                x.unit().isTime() || Arrays.stream(x.values()).noneMatch(value -> value == 0) ? 0 : belowDoses(x);
        try {
            return table.with("x", new Column(x.name(), Unit.LOGARITHM, logarithms(x, control), List.of()))
                    .with(GIVEN, x)
                    .withWarnings(
                            control == 0
                                    ? List.of()
                                    : List.of("with --log-x, " + x.name() + " = 0 is placed at "
                                            + Unit.NUMBER.format(control) + ", well below the other values"));
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
    }

    /** Two usual steps below the lowest dose, and at least a decade, where the response has levelled off. */
    private static double belowDoses(Column x) {
        double[] doses = Arrays.stream(x.values())
                .filter(value -> value > 0)
                .sorted()
                .distinct()
                .toArray();
        if (doses.length < 2) {
            return 0;
        }
        double step = Math.pow(doses[doses.length - 1] / doses[0], 1.0 / (doses.length - 1));
        return new BigDecimal(doses[0] / Math.max(10, step * step))
                .round(new MathContext(1))
                .doubleValue();
    }

    /** Where a table that is to be fitted has its zeros; 0 if it has none. */
    static double control(Table table) {
        return IntStream.range(0, table.has(GIVEN) ? table.size() : 0)
                .filter(row -> table.values(GIVEN)[row] == 0)
                .mapToDouble(row -> Unit.LOGARITHM.shown(table.values("x")[row]))
                .findFirst()
                .orElse(0);
    }

    private static boolean isCrowded(Column x) {
        DoubleSummaryStatistics range = Arrays.stream(x.values()).summaryStatistics();
        double limit = range.getMin() + CROWDED * (range.getMax() - range.getMin());
        return !x.unit().isTime()
                && range.getMin() > 0
                && range.getMax() >= WIDE_RATIO * range.getMin()
                && 2 * Arrays.stream(x.values()).filter(value -> value < limit).count() > range.getCount();
    }

    /** Zeros stand for the control's place, if that is positive. */
    static double[] logarithms(Column x, double control) {
        double[] doses = Arrays.stream(x.values())
                .map(value -> value == 0 ? control : value)
                .toArray();
        for (int row = 0; row < doses.length; row++) {
            if (x.unit().isTime() || doses[row] <= 0) {
                throw new InvalidInputException(
                        "x", row, "must be a positive number with --log-x, but is " + x.cell(row));
            }
        }
        return Arrays.stream(doses).map(Math::log).toArray();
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
