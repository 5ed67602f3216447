package org.barsplines.core.spline;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.jspecify.annotations.Nullable;

/** The x values of a data set, sorted and placed on the unit interval. */
public final class Design {
    /**
     * How far the cubic pieces may reach beyond the data, as a share of their range. In a wider domain the curve goes
     * on in straight lines, because cubics with no data under them run away.
     */
    private static final double LARGEST_MARGIN = 0.25;

    private static final double PHASES = 1e9;

    private final Domain domain;
    private final Domain observed;
    private final Domain span;
    private final Domain splineDomain;
    private final boolean periodic;
    private final int[] order;
    private final double[] positions;
    private final double[] distinct;

    private Design(Design like, int[] order) {
        domain = like.domain;
        observed = like.observed;
        span = like.span;
        splineDomain = like.splineDomain;
        positions = like.positions;
        distinct = like.distinct;
        periodic = like.periodic;
        this.order = order;
    }

    private Design(double[] x, Domain observed, Domain domain, boolean periodic) {
        this.periodic = periodic;
        this.domain = domain;
        this.observed = observed;
        double margin = LARGEST_MARGIN * observed.width();
        splineDomain = new Domain(
                Math.max(domain.lower(), observed.lower() - margin),
                Math.min(domain.upper(), observed.upper() + margin));
        order = Sorting.order(x);
        span = periodic ? domain : new Domain(x[order[0]], x[order[x.length - 1]]);
        positions = new double[x.length];
        Arrays.setAll(positions, i -> splineDomain.toUnit(x[order[i]]));
        double[] unique = Sorting.distinct(positions);
        distinct = unique.length == positions.length ? positions : unique;
    }

    /**
     * The design of points in any order, ties allowed.
     *
     * @param domain the user's domain, or null for the range of x
     */
    public static Design of(double[] x, @Nullable Domain domain) {
        return of(x, 0, 0, domain);
    }

    /** The design of points that stand for a little more than their range, as the centres of bins do. */
    public static Design of(double[] x, double leftMargin, double rightMargin, @Nullable Domain domain) {
        double[] values = Checks.allFinite("x", x);
        double min = Arrays.stream(values).min().orElse(0);
        double max = Arrays.stream(values).max().orElse(0);
        Checks.require(
                min < max, "a curve needs distinct x values, but there %s", x.length == 0 ? "are none" : "is only one");
        Domain observed = new Domain(min - leftMargin, max + rightMargin);
        if (domain == null) {
            return new Design(values, observed, observed, false);
        }
        Checks.each("x", values, domain::contains, "inside the domain " + domain.lower() + " to " + domain.upper());
        return new Design(
                values,
                new Domain(Math.max(observed.lower(), domain.lower()), Math.min(observed.upper(), domain.upper())),
                domain,
                false);
    }

    /**
     * The design of points on a circle. Its domain is one period: from a multiple of that, unless the data lie within a
     * period that starts elsewhere, as angles from −180 to 180 do.
     */
    public static Design periodic(double[] x, double period) {
        Domain range = of(x, null).span;
        double whole = Math.floor(range.lower() / Checks.positive("a period", period)) * period;
        double start = DoubleStream.of(whole, whole + period / 2, range.lower())
                .filter(from -> from <= range.lower() && range.upper() <= from + period)
                .findFirst()
                .orElse(whole);
        return periodic(x, new Domain(start, start + period));
    }

    /** The same with this period as its domain. */
    public static Design periodic(double[] x, Domain circle) {
        // Rounded, so that points whole periods apart are tied.
        double[] phases = Arrays.stream(x)
                .map(value -> circle.fromUnit(Math.rint(PHASES * circle.toUnit(value)) % PHASES / PHASES))
                .toArray();
        Checks.require(
                Arrays.stream(phases).anyMatch(phase -> phase != phases[0]),
                "all values lie whole periods of %s apart, so they show nothing of the cycle",
                circle.width());
        return new Design(phases, circle, circle, true);
    }

    /** The design of the same points, given in another order. */
    public Design reordered(double[] x) {
        Checks.sameLength("x", x, positions.length);
        return new Design(this, Sorting.order(x));
    }

    /** Whether the two ends of the domain are one place. */
    public boolean isPeriodic() {
        return periodic;
    }

    /** Where each of the {@link #positions} stood among the points. */
    public int[] order() {
        return order.clone();
    }

    /** The range on which the curve is reported. */
    public Domain domain() {
        return domain;
    }

    /** From the first x to the last; the peak is sought here. */
    public Domain span() {
        return span;
    }

    /** The range that the data stand for: their span, and the outer halves of the outer bins. */
    public Domain observed() {
        return observed;
    }

    /** The range between the spline's boundary knots, which is mapped to the unit interval. */
    public Domain splineDomain() {
        return splineDomain;
    }

    public int size() {
        return positions.length;
    }

    public int distinctCount() {
        return distinct.length;
    }

    /** The points on the unit interval, in increasing order. */
    public double[] positions() {
        return positions.clone();
    }

    public double[] distinctPositions() {
        return distinct.clone();
    }

    /** Puts values that run parallel to x in the order of {@link #positions}. */
    public double[] sorted(double[] values) {
        Checks.sameLength("an array parallel to x", values, order.length);
        return Sorting.permute(values, order);
    }

    /** The widest stretch of x between two neighbouring points. */
    public Domain widestGap() {
        int widest = 1;
        for (int i = 2; i < distinct.length; i++) {
            widest = distinct[i] - distinct[i - 1] > distinct[widest] - distinct[widest - 1] ? i : widest;
        }
        return new Domain(splineDomain.fromUnit(distinct[widest - 1]), splineDomain.fromUnit(distinct[widest]));
    }
}
