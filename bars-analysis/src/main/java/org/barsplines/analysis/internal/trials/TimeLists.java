package org.barsplines.analysis.internal.trials;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;

/** Checks that lines, cells or the rows of a matrix really are lists of times, and takes off their padding. */
public final class TimeLists {
    private static final int WIDEST_TABLE = 10;
    private static final int FEWEST_ROWS_OF_A_TABLE = 6;
    private static final int SHORTEST_VECTOR_RASTER = 20;

    private TimeLists() {}

    /** Refuses a column of 0 and 1, which can only be a raster. */
    public static void refuseVectorRaster(Table table) {
        double[] values = table.values("x");
        if (values.length >= SHORTEST_VECTOR_RASTER && isZeroOrOne(values)) {
            throw raster(table);
        }
    }

    /**
     * The table without padding.
     *
     * @param matrices the parts of the table that are each judged alone
     * @param insisted whether the user said that each line is a trial
     */
    public static Table checked(Table table, List<Table> matrices, boolean insisted) {
        Map<Double, BitSet> trialsByPad = new LinkedHashMap<>();
        for (Table matrix : matrices) {
            check(matrix, insisted).ifPresent(pad -> {
                BitSet trials = trialsByPad.computeIfAbsent(pad, added -> new BitSet());
                Arrays.stream(matrix.values("trial")).forEach(trial -> trials.set((int) trial));
            });
        }
        Table rest = table;
        for (Map.Entry<Double, BitSet> padded : trialsByPad.entrySet()) {
            rest = unpadded(rest, padded.getValue(), padded.getKey());
        }
        return rest;
    }

    /** Refuses what is no list of times, and gives the value that pads it. */
    private static OptionalDouble check(Table table, boolean insisted) {
        double[] x = table.values("x");
        List<double[]> lines = table.groups(List.of("trial")).stream()
                .filter(rows -> rows.length > 1 || !Double.isNaN(x[rows[0]]))
                .map(rows -> Arrays.stream(rows).mapToDouble(row -> x[row]).toArray())
                .toList();
        int width = lines.stream().mapToInt(line -> line.length).max().orElse(0);
        if (width > 2 && isZeroOrOne(x)) {
            throw raster(table);
        }
        if (width < 2 || table.column("x").unit().isTime() || lines.stream().anyMatch(line -> line.length != width)) {
            return OptionalDouble.empty();
        }
        if (!insisted) {
            refuseOtherLayouts(table, lines, width);
        }
        return padding(lines);
    }

    private static void refuseOtherLayouts(Table table, List<double[]> lines, int width) {
        double pad = padding(lines).orElse(0);
        boolean unsorted =
                2 * lines.stream().filter(line -> isSorted(line, pad)).count() < lines.size();
        List<double[]> columns = IntStream.range(0, width)
                .mapToObj(c -> lines.stream().mapToDouble(line -> line[c]).toArray())
                .toList();
        double[] x = table.values("x");
        boolean counts = Arrays.stream(x).allMatch(value -> Double.isNaN(value) || (value >= 0 && isWhole(value)));
        if (counts
                && unsorted
                && width > WIDEST_TABLE
                && 2 * Arrays.stream(lines.get(0)).distinct().count() < width) {
            throw raster(table);
        }
        if (width <= WIDEST_TABLE && columns.stream().anyMatch(column -> isLabels(column, pad))) {
            throw table.locate(new InvalidInputException("this looks like a table with " + width + " columns, such as"
                    + " unit, trial and time, but it has no names; choose them by number, as in --time " + width
                    + " --trial " + (width - 1) + " --by 1, or give --lines if each line is a trial"));
        }
        if (unsorted
                && lines.size() >= FEWEST_ROWS_OF_A_TABLE
                && columns.stream().allMatch(column -> isSorted(column, 0))) {
            throw table.locate(new InvalidInputException("the times rise down the columns and not along the lines, so"
                    + " each column may be a trial; transpose it (in a MATLAB file, end the name in --variable with '),"
                    + " or give --lines if each line is a trial"));
        }
    }

    /** Whole numbers that repeat, as those of units and trials do. */
    private static boolean isLabels(double[] column, double pad) {
        double[] values = Arrays.stream(column).filter(value -> value != pad).toArray();
        return values.length >= FEWEST_ROWS_OF_A_TABLE
                && Arrays.stream(values).allMatch(TimeLists::isWhole)
                && 2 * Arrays.stream(values).distinct().count() <= values.length;
    }

    /** The commonest last value, if it repeats at the end of a line or is out of order there, and is not just a tie. */
    private static OptionalDouble padding(List<double[]> lines) {
        int last = lines.get(0).length - 1;
        Map.Entry<Double, Long> commonest =
                lines.stream()
                        .collect(Collectors.groupingBy(line -> line[last], Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.<Double, Long>comparingByValue().thenComparing(entry -> entry.getKey() == 0))
                        .orElseThrow();
        double pad = commonest.getKey();
        boolean shows = lines.stream().anyMatch(line -> line[last] == pad && line[last - 1] >= pad);
        boolean usual =
                pad == 0 || (isWhole(pad) && commonest.getValue() > 1 && 2 * commonest.getValue() >= lines.size());
        // A row of counts has zeros all along it.
        boolean onlyAtEnds = 2
                        * lines.stream()
                                .filter(line -> Arrays.stream(line, 0, length(line, pad))
                                                .filter(value -> value == pad)
                                                .count()
                                        > 1)
                                .count()
                < lines.size();
        return lines.size() > 1 && shows && usual && onlyAtEnds ? OptionalDouble.of(pad) : OptionalDouble.empty();
    }

    private static Table unpadded(Table table, BitSet trials, double pad) {
        Column times = table.column("x");
        double[] x = times.values().clone();
        BitSet spare = new BitSet();
        int removed = 0;
        for (int[] rows : table.groups(List.of("trial"))) {
            boolean padded = trials.get((int) table.values("trial")[rows[0]]);
            for (int i = rows.length - 1; padded && i >= 0 && x[rows[i]] == pad; i--) {
                x[rows[i]] = Double.NaN;
                spare.set(rows[i], i > 0);
                removed++;
            }
        }
        return table.with("x", new Column(times.name(), times.unit(), x, List.of()))
                .select(IntStream.range(0, x.length)
                        .filter(row -> !spare.get(row))
                        .toArray())
                .withWarnings(List.of("left out " + Wording.count(removed, "value") + " of " + Unit.NUMBER.format(pad)
                        + " at the ends of lines, as padding; if they are events, give a table of trial and time"));
    }

    private static int length(double[] line, double pad) {
        int length = line.length;
        while (length > 0 && (line[length - 1] == pad || Double.isNaN(line[length - 1]))) {
            length--;
        }
        return length;
    }

    private static boolean isSorted(double[] line, double pad) {
        return IntStream.range(1, length(line, pad)).noneMatch(i -> line[i] < line[i - 1]);
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value);
    }

    private static boolean isZeroOrOne(double[] values) {
        return Arrays.stream(values).anyMatch(value -> value == 0)
                && Arrays.stream(values).allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
    }

    private static InvalidInputException raster(Table table) {
        return table.locate(new InvalidInputException("this looks like a raster of counts in bins, not like times;"
                + " give --raster START,STEP with the start of the first bin and the width of each"));
    }

    /** Notices, and if asked drops, the runs of empty lists in each group. */
    public static Table noticeLost(Table table, TrialNotes notes) {
        double[] x = table.values("x");
        List<int[]> lists = table.groups(List.of("trial"));
        BitSet dropped = new BitSet();
        Trial.grouped(lists, rows -> TrialNotes.labels(table, notes.groupRoles(), rows[0]))
                .forEach((group, own) -> {
                    List<Silence.Run> runs = Silence.suspectRuns(own.stream()
                            .mapToInt(rows -> (int) Arrays.stream(rows)
                                    .filter(row -> !Double.isNaN(x[row]))
                                    .count())
                            .toArray());
                    notes.add(
                            group,
                            notes.onRuns(
                                    TrialNotes.name(table, notes.groupRoles(), group),
                                    false,
                                    runs,
                                    own.size(),
                                    i -> "trial " + table.column("trial").label(own.get(i)[0])));
                    runs.forEach(run -> own.subList(run.from(), run.to())
                            .forEach(rows -> Arrays.stream(rows).forEach(dropped::set)));
                });
        return notes.dropsLost()
                ? table.select(IntStream.range(0, x.length)
                        .filter(row -> !dropped.get(row))
                        .toArray())
                : table;
    }
}
