package org.barsplines.analysis.internal.trials;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/**
 * The bins of a matrix of counts that has a row for each trial.
 *
 * @param start where the first bin begins
 * @param step the width of a bin
 */
public record Raster(double start, double step) {
    private static final String BIN = "bin ";

    /** Events in the middle of their bins, and the window that the bins cover. */
    public record Events(Table table, Domain window) {}

    public static Raster parse(String text) {
        String[] parts = text.split(",", -1);
        if (parts.length != 2 || !(Unit.NUMBER.parse("--raster", parts[1]) > 0)) {
            throw new InvalidInputException("--raster must be START,STEP with a positive step, but is '" + text + "'");
        }
        return new Raster(Unit.NUMBER.parse("--raster", parts[0]), Unit.NUMBER.parse("--raster", parts[1]));
    }

    /** In a table with names, every column of numbers is a bin, apart from one called trial. */
    public static void choose(ColumnChoice choice) {
        for (int column : choice.unused()) {
            if (choice.header().isNumeric(column)
                    && !choice.header().name(column).equalsIgnoreCase("trial")) {
                choice.add(BIN + column, column, ColumnChoice.Kind.NUMBER);
            }
        }
        if (choice.chosen().stream().noneMatch(column -> choice.has(BIN + column))) {
            throw choice.header().refusal("--raster needs columns of counts");
        }
    }

    /** Takes lists of counts with the roles "trial" and "x", or the columns of {@link #choose}. */
    public Events events(Table read) {
        Table table = read.has("x") ? read : asLists(read);
        double[] counts = table.values("x");
        List<int[]> trials = table.groups(List.of("trial")).stream()
                .filter(rows -> rows.length > 1 || !Double.isNaN(counts[rows[0]]))
                .toList();
        if (trials.isEmpty() && read.has("x")) {
            throw read.locate(new InvalidInputException("the raster has no rows"));
        }
        int bins = trials.isEmpty() ? read.columns(BIN).size() : trials.get(0).length;
        trials.forEach(rows -> check(table, rows, bins));
        SilentRows.checkRoom(
                (long) Arrays.stream(counts).filter(Double::isFinite).sum());
        IntStream.Builder sources = IntStream.builder();
        DoubleStream.Builder times = DoubleStream.builder();
        for (int[] rows : trials) {
            boolean silent = true;
            for (int bin = 0; bin < bins; bin++) {
                for (int event = 0; event < counts[rows[bin]]; event++) {
                    sources.add(rows[bin]);
                    times.add(start + (bin + 0.5) * step);
                    silent = false;
                }
            }
            if (silent) {
                sources.add(rows[0]);
                times.add(Double.NaN);
            }
        }
        // In decimals, so that 2000 bins of 0.001 from -1 end at exactly 1.
        double end = BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(bins))
                .add(BigDecimal.valueOf(start))
                .doubleValue();
        return new Events(
                table.select(sources.build().toArray())
                        .with("x", new Column("time", Unit.NUMBER, times.build().toArray(), List.of())),
                new Domain(start, end));
    }

    private static void check(Table table, int[] rows, int bins) {
        String row = "row " + table.column("trial").label(rows[0]) + " of the raster";
        if (rows.length != bins) {
            throw table.locate(
                    new InvalidInputException(row + " has " + rows.length + " bins, but the first has " + bins));
        }
        for (int bin = 0; bin < bins; bin++) {
            double count = table.values("x")[rows[bin]];
            if (!(count >= 0 && count == Math.rint(count))) {
                throw table.locate(new InvalidInputException(row + " has "
                        + (Double.isNaN(count) ? "no value" : Unit.NUMBER.format(count)) + " in bin " + (bin + 1)
                        + ", where a count is needed; --skip passes over a line of the bins' times"));
            }
        }
    }

    /** A single column is the bins of one trial. */
    private static Table asLists(Table wide) {
        wide.requireComplete("every bin of a raster needs a count");
        List<String> bins =
                wide.roles().stream().filter(role -> role.startsWith(BIN)).toList();
        int trials = bins.size() == 1 ? 1 : wide.size();
        Column trial = new Column(
                "trial",
                Unit.NUMBER,
                IntStream.range(0, wide.size()).mapToDouble(row -> row % trials).toArray(),
                IntStream.rangeClosed(1, trials).mapToObj(String::valueOf).toList());
        return wide.with("trial", trial).melt(bins, BIN, "x").without(List.of(BIN));
    }
}
