package org.barsplines.core.spline;

import java.util.Arrays;
import java.util.Optional;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/** An immutable cubic spline. A natural one is linear outside its domain, and a periodic one repeats it. */
public final class Spline {
    private final Domain domain;
    private final Basis basis;
    private final Knots knots;
    private final double[] coefficients;
    private final double[] cubics;
    private final @Nullable Spline added;

    private Spline(Domain domain, Basis basis, Knots knots, double[] coefficients, @Nullable Spline added) {
        this.added = added;
        this.basis = basis;
        this.domain = domain;
        this.knots = knots;
        this.coefficients = coefficients;
        this.cubics = new SplineBasis(basis, knots, null).cubics(coefficients);
    }

    /**
     * The spline with k + 2 coefficients: those of its k + 4 cubic B-splines without the second and the last but
     * one, which follow from the curvature being zero at both ends.
     */
    public static Spline of(Domain domain, Knots knots, double[] coefficients) {
        return of(domain, Basis.NATURAL, knots, coefficients);
    }

    /** The spline whose period is the domain, with one coefficient for each of its knots, of which it needs one. */
    public static Spline periodic(Domain domain, Knots knots, double[] coefficients) {
        Checks.atLeast("the number of a periodic spline's knots", knots.size(), 1);
        return of(domain, Basis.PERIODIC, knots, coefficients);
    }

    private static Spline of(Domain domain, Basis basis, Knots knots, double[] coefficients) {
        if (coefficients.length != basis.dimension(knots)) {
            Checks.sameLength("coefficients", coefficients, basis.dimension(knots));
        }
        return new Spline(domain, basis, knots, Checks.allFinite("coefficients", coefficients), null);
    }

    /** The spline with other coefficients. */
    public Spline with(double[] others) {
        Spline own = of(domain, basis, knots, others);
        return added == null ? own : own.plus(added);
    }

    /**
     * This spline plus another, as a trend plus a season. Values, slopes and turning points are those of the sum, while
     * the knots, coefficients and cubics stay this one's.
     */
    public Spline plus(Spline other) {
        return new Spline(domain, basis, knots, coefficients, added == null ? other : added.plus(other));
    }

    /** What {@link #plus(Spline)} has added. */
    public Optional<Spline> added() {
        return Optional.ofNullable(added);
    }

    /** Whether it is one natural spline, which its {@link #cubics} describe. */
    public boolean isNatural() {
        return basis == Basis.NATURAL && added == null;
    }

    public boolean isPeriodic() {
        return basis == Basis.PERIODIC;
    }

    public boolean isFlat() {
        return Arrays.stream(coefficients).allMatch(coefficient -> coefficient == coefficients[0]);
    }

    private double wrapped(double unit) {
        return basis == Basis.PERIODIC && (unit < 0 || unit > 1) ? unit - Math.floor(unit) : unit;
    }

    public Domain domain() {
        return domain;
    }

    /** The knots on the unit interval; {@link Domain#fromUnit} gives their x. */
    public Knots knots() {
        return knots;
    }

    public double[] coefficients() {
        return coefficients.clone();
    }

    /** Each knot interval's cubic, from the constant up, about its centre on the unit scale. */
    public double[] cubics() {
        return cubics.clone();
    }

    public Spline plus(double constant) {
        return with(Vectors.shift(coefficients.clone(), constant));
    }

    public double value(double x) {
        double unit = wrapped(domain.toUnit(x));
        return unitValue(knots.intervalOf(unit), unit) + (added == null ? 0 : added.value(x));
    }

    /** The values at many points; fastest when they increase. */
    public double[] values(double[] x) {
        double[] values = new double[x.length];
        double origin = domain.lower();
        double perX = 1 / domain.width();
        for (int i = 0; i < x.length; ) {
            double unit = wrapped((x[i] - origin) * perX);
            int interval = knots.intervalOf(unit);
            double from = knots.edge(interval);
            double to = knots.edge(interval + 1);
            if (!(unit >= from && unit <= to)) {
                values[i++] = unitValue(interval, unit);
                continue;
            }
            double centre = centre(interval);
            double c0 = cubics[4 * interval];
            double c1 = cubics[4 * interval + 1];
            double c2 = cubics[4 * interval + 2];
            double c3 = cubics[4 * interval + 3];
            // A knot itself belongs to the interval on its right, so a value never depends on the points before it.
            double end = to == 1 ? Math.nextUp(1.0) : to;
            for (; i < x.length && (unit = wrapped((x[i] - origin) * perX)) >= from && unit < end; i++) {
                double s = unit - centre;
                values[i] = c0 + s * (c1 + s * (c2 + s * c3));
            }
        }
        return added == null ? values : Vectors.add(values, 1, added.values(x));
    }

    /** The first derivative with respect to x. */
    public double slope(double x) {
        double unit = Math.max(0, Math.min(1, wrapped(domain.toUnit(x))));
        return unitSlope(knots.intervalOf(unit), unit) / domain.width() + (added == null ? 0 : added.slope(x));
    }

    /** The slopes at many points; fastest when they increase. */
    public double[] slopes(double[] x) {
        double[] slopes = new double[x.length];
        double perX = 1 / domain.width();
        int interval = 0;
        for (int i = 0; i < x.length; i++) {
            double unit = Math.max(0, Math.min(1, wrapped((x[i] - domain.lower()) * perX)));
            if (unit < knots.edge(interval) || unit >= knots.edge(interval + 1)) {
                interval = knots.intervalOf(unit);
            }
            slopes[i] = unitSlope(interval, unit) * perX;
        }
        return added == null ? slopes : Vectors.add(slopes, 1, added.slopes(x));
    }

    /** The ends of a window and the knots within it, in increasing order. Between them the spline is one cubic. */
    public double[] breaks(Domain window) {
        int first = isPeriodic() ? (int) Math.floor(domain.toUnit(window.lower())) : 0;
        int last = isPeriodic() ? (int) Math.floor(domain.toUnit(window.upper())) : 0;
        double[] others = added == null ? new double[] {window.lower(), window.upper()} : added.breaks(window);
        double[] breaks = Arrays.copyOf(others, others.length + (last - first + 1) * (knots.size() + 2));
        int count = others.length;
        for (int turn = first; turn <= last; turn++) {
            for (int edge = isPeriodic() ? 1 : 0; edge <= knots.size() + (isPeriodic() ? 0 : 1); edge++) {
                breaks[count] = domain.fromUnit(turn + knots.edge(edge));
                count += window.contains(breaks[count]) ? 1 : 0;
            }
        }
        return Sorting.distinct(Arrays.copyOf(breaks, count));
    }

    /** The turning points within the domain. */
    public double[] turningPoints() {
        return turningPoints(domain);
    }

    /** Where in a window the slope is zero and changes sign, in increasing order, from its roots on each piece. */
    public double[] turningPoints(Domain window) {
        double[] breaks = breaks(window);
        double[] at = new double[2 * breaks.length - 1];
        Arrays.setAll(at, i -> (breaks[i / 2] + breaks[(i + 1) / 2]) / 2);
        double[] slopes = slopes(at);
        double[] points = new double[at.length];
        int count = 0;
        for (int i = 1; i < at.length; i += 2) {
            // The slope on a piece from −1 to 1, scaled so that the discriminant neither overflows nor vanishes.
            double scale = Math.abs(slopes[i - 1]) + Math.abs(slopes[i]) + Math.abs(slopes[i + 1]);
            double c = slopes[i] / scale;
            double a = (slopes[i + 1] + slopes[i - 1]) / scale / 2 - c;
            double halfB = (slopes[i + 1] - slopes[i - 1]) / scale / 4;
            double discriminant = halfB * halfB - a * c;
            if (discriminant > 0) {
                double q = -(halfB + Math.copySign(Math.sqrt(discriminant), halfB));
                for (double root : new double[] {Math.min(q / a, c / q), Math.max(q / a, c / q)}) {
                    // A root that falls on a knot must not be lost to rounding on both sides of it.
                    if (Math.abs(root) <= 1 + 1e-9) {
                        points[count++] = Math.max(at[i - 1], Math.min(at[i + 1], at[i] + root * (at[i + 1] - at[i])));
                    }
                }
            }
        }
        return Arrays.copyOf(points, count);
    }

    /** The x in a window at which the spline is highest; the first, if several are. */
    public double argMax(Domain window) {
        double best = window.lower();
        double highest = value(best);
        for (double x : turningPoints(window)) {
            if (value(x) > highest) {
                best = x;
                highest = value(x);
            }
        }
        return value(window.upper()) > highest ? window.upper() : best;
    }

    private double centre(int interval) {
        return 0.5 * (knots.edge(interval) + knots.edge(interval + 1));
    }

    private double unitValue(int interval, double unit) {
        if (unit < 0 || unit > 1) {
            double end = unit < 0 ? 0 : 1;
            return unitValue(interval, end) + unitSlope(interval, end) * (unit - end);
        }
        double s = unit - centre(interval);
        int at = 4 * interval;
        return cubics[at] + s * (cubics[at + 1] + s * (cubics[at + 2] + s * cubics[at + 3]));
    }

    private double unitSlope(int interval, double unit) {
        double s = unit - centre(interval);
        int at = 4 * interval;
        return cubics[at + 1] + s * (2 * cubics[at + 2] + 3 * s * cubics[at + 3]);
    }
}
