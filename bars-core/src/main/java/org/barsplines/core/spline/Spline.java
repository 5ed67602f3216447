package org.barsplines.core.spline;

import java.util.Arrays;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.SplineBasis;

/** An immutable cubic spline. A natural one is linear outside its domain, and a periodic one repeats it. */
public final class Spline {
    private final Domain domain;
    private final Basis basis;
    private final Knots knots;
    private final double[] coefficients;
    private final double[] cubics;

    private Spline(Domain domain, Basis basis, Knots knots, double[] coefficients) {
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
        return new Spline(domain, basis, knots, Checks.allFinite("coefficients", coefficients));
    }

    /** The spline with other coefficients. */
    public Spline with(double[] others) {
        return of(domain, basis, knots, others);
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
        return unitValue(knots.intervalOf(unit), unit);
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
        return values;
    }

    /** The first derivative with respect to x. */
    public double slope(double x) {
        double unit = Math.max(0, Math.min(1, wrapped(domain.toUnit(x))));
        return unitSlope(knots.intervalOf(unit), unit) / domain.width();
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
        return slopes;
    }

    /** Where the slope is zero and changes sign, in increasing order, from the roots on each piece. */
    public double[] turningPoints() {
        double[] points = new double[2 * (knots.size() + 1)];
        int count = 0;
        for (int j = 0; j <= knots.size(); j++) {
            // Scaled, so that the discriminant neither overflows nor vanishes whatever the unit of y.
            double scale = Math.abs(cubics[4 * j + 1]) + Math.abs(cubics[4 * j + 2]) + Math.abs(cubics[4 * j + 3]);
            double a = 3 * cubics[4 * j + 3] / scale;
            double halfB = cubics[4 * j + 2] / scale;
            double c = cubics[4 * j + 1] / scale;
            double discriminant = halfB * halfB - a * c;
            if (discriminant > 0) {
                double q = -(halfB + Math.copySign(Math.sqrt(discriminant), halfB));
                // A root that falls on a knot must not be lost to rounding on both sides of it.
                double reach = (0.5 + 1e-12) * (knots.edge(j + 1) - knots.edge(j));
                for (double root : new double[] {Math.min(q / a, c / q), Math.max(q / a, c / q)}) {
                    if (Math.abs(root) <= reach) {
                        points[count++] = domain.fromUnit(centre(j) + root);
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
        for (double x : turningPoints()) {
            if (window.contains(x) && value(x) > highest) {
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
