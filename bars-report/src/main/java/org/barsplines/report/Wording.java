package org.barsplines.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Unit;

/** Numbers and tables as people read them, on the terminal and in the report. */
public final class Wording {
    private Wording() {}

    /**
     * One line of the table of estimates.
     *
     * @param name what was estimated
     * @param mean its posterior mean
     * @param interval its credible interval
     */
    public record Line(String name, String mean, String interval) {
        public List<String> cells() {
            return List.of(name, mean, interval);
        }
    }

    /** An estimate between 0 and 1, as percentages. */
    public static Line share(String name, Estimate estimate) {
        return new Line(
                name,
                String.format(Locale.ROOT, "%.1f%%", 100 * estimate.mean()),
                String.format(Locale.ROOT, "%.1f%% to %.1f%%", 100 * estimate.lower(), 100 * estimate.upper()));
    }

    /** Rounds an estimate to two figures of its interval's width. */
    public static Line line(String name, Estimate estimate, Unit unit) {
        double width = estimate.upper() - estimate.lower();
        return new Line(
                name,
                round(estimate.mean(), width, unit),
                round(estimate.lower(), width, unit) + " to " + round(estimate.upper(), width, unit));
    }

    /** Rounds a value to two figures of a width, and to at least three of its own. */
    public static String round(double value, double width, Unit unit) {
        if (unit.isTime()) {
            double steps = width > 2 ? 1 : width > 1e-3 ? 86_400 : 86_400_000;
            return (steps == 1 ? Unit.DATE : unit.finer()).format(Math.rint(value * steps) / steps);
        }
        if (unit == Unit.LOGARITHM) {
            return round(Math.exp(value), width * Math.exp(value), Unit.NUMBER);
        }
        if (!Double.isFinite(value) || value == 0) {
            return Unit.NUMBER.format(value);
        }
        int magnitude = (int) Math.floor(Math.log10(Math.abs(value)));
        int figures = width > 0 ? magnitude - (int) Math.floor(Math.log10(width)) + 2 : 6;
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(Math.max(3, Math.min(15, figures))))
                .stripTrailingZeros();
        return magnitude < -5 || magnitude > 14 ? rounded.toString() : rounded.toPlainString();
    }

    /** A number with its noun, as in "1 row" and "2,500 rows". */
    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** A tail probability to two figures, or to one if it is tiny; empty for NaN. */
    public static String probability(double p) {
        if (Double.isNaN(p)) {
            return "";
        }
        return p > 0 && p < 1e-4
                ? String.format(Locale.ROOT, "%.0e", p)
                : new BigDecimal(p)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** A probability such as 0.95 as "95%". */
    public static String percent(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }

    /** A small aligned table for the terminal. */
    public static String table(Listing listing) {
        List<List<String>> rows = Stream.concat(Stream.of(listing.columns()), listing.rows().stream())
                .toList();
        String format = IntStream.range(0, listing.columns().size())
                .mapToObj(column -> "  %-"
                        + rows.stream()
                                .mapToInt(row -> Math.max(1, row.get(column).length()))
                                .max()
                                .orElseThrow() + "s")
                .collect(Collectors.joining());
        return (listing.title().isEmpty() ? "" : listing.title() + "\n")
                + rows.stream()
                        .map(row -> String.format(Locale.ROOT, format, row.toArray())
                                .stripTrailing())
                        .collect(Collectors.joining("\n"));
    }
}
