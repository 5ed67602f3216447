package org.barsplines.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Clock;
import org.barsplines.data.internal.cell.Dates;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.cell.Numbers;
import org.barsplines.data.internal.row.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column under every spelling that it might have, all at once, and drops a spelling at the first cell that
 * contradicts it. What is left at the end is the answer, or an ambiguity.
 */
final class ColumnReader {
    private final String name;
    private final String noun;
    private final ColumnChoice.Kind kind;
    private final List<Reading> readings = new ArrayList<>();
    private final Labels labels = new Labels();
    private final MissingCodes codes;
    private int size;
    private @Nullable String firstDoubt;
    private boolean doubtsDates;

    /** One way of reading the cells. The mark is '.' or ',' for numbers, ':' for times, and 0 otherwise. */
    private static final class Reading {
        final char mark;
        final ToDoubleFunction<String> parser;
        final Supplier<Unit> unit;
        double[] values = new double[256];

        Reading(char mark, ToDoubleFunction<String> parser, Supplier<Unit> unit) {
            this.mark = mark;
            this.parser = parser;
            this.unit = unit;
        }
    }

    /** The noun is what the places of cells count, "line" or "row". */
    ColumnReader(String name, String noun, ColumnChoice.Kind kind, ReadOptions options) {
        this.noun = noun;
        this.name = name;
        this.kind = kind;
        codes = new MissingCodes(options.missing());
        if (kind.isLabel()) {
            readings.add(new Reading('\0', this::labelIndex, () -> Unit.NUMBER));
            return;
        }
        for (char mark : options.decimal() == null
                ? new char[] {'.', ','}
                : new char[] {options.decimal() == DecimalMark.POINT ? '.' : ','}) {
            readings.add(new Reading(mark, cell -> Numbers.parse(cell, mark), () -> Unit.NUMBER));
        }
        readings.add(new Reading(':', Clock::parse, () -> Unit.NUMBER));
        if (kind.allowsDates()) {
            for (DateOrder order : options.dateOrder() == null
                    ? List.of(DateOrder.DMY, DateOrder.MDY)
                    : List.of(options.dateOrder())) {
                Dates dates = new Dates(order, options.dateOrder() != null);
                // 2020.5 is a number, whatever it might mean as a year and a month.
                readings.add(new Reading(
                        '\0', cell -> cell.matches("\\d+\\.\\d+") ? Double.NaN : dates.parse(cell), dates::unit));
            }
        }
    }

    private double labelIndex(String cell) {
        if (labels.size() > Limits.LABELS) {
            throw Limits.exceeded("the number of distinct labels in " + Cells.quote(name), Limits.LABELS);
        }
        return labels.codeOf(cell);
    }

    void add(String cell, int line) {
        if (cell.equals(Cells.UNCALCULATED)) {
            throw new InvalidInputException(place(line) + "this formula was never calculated; open the workbook"
                    + " in a spreadsheet program, calculate it and save it");
        }
        boolean missing = (kind.isLabel() ? Cells.isMissing(cell) : Cells.lacksNumber(cell)) || codes.includes(cell);
        for (int i = readings.size() - 1; i >= 0; i--) {
            Reading reading = readings.get(i);
            double value = missing ? Double.NaN : reading.parser.applyAsDouble(cell);
            if (!missing && Double.isNaN(value)) {
                readings.remove(i);
                continue;
            }
            if (size == reading.values.length) {
                reading.values = Arrays.copyOf(reading.values, size + size / 2);
            }
            reading.values[size] = value;
        }
        if (readings.isEmpty()) {
            throw new InvalidInputException(place(line) + unreadable(cell));
        }
        if (doubtsDates && readings.get(readings.size() - 1).mark != 0) {
            firstDoubt = null;
            doubtsDates = false;
        }
        if (firstDoubt == null
                && !missing
                && readings.get(0).values[size] != readings.get(readings.size() - 1).values[size]) {
            firstDoubt = place(line) + Cells.quote(cell);
            doubtsDates = readings.get(readings.size() - 1).mark == 0;
        }
        size++;
    }

    private String place(int line) {
        return noun + " " + line + ", column " + Cells.quote(name) + ": ";
    }

    private String unreadable(String cell) {
        boolean datesAllowed = kind.allowsDates();
        if (Dates.looksLikeOne(cell) && !cell.matches("[\\d.,]{0,7}|\\d+[.,]\\d+")) {
            return Cells.quote(cell)
                    + (datesAllowed
                            ? " is a date that does not match the rows above it, or its year is not in full;"
                                    + " --date-order dmy, mdy or ymd says how to read it"
                            : " is a date, but must be a number here; check the choice of columns, as by --x and --y");
        }
        return Cells.quote(cell)
                + (Cells.isValue(cell)
                        ? " is not written like the rows above it, or as --decimal says"
                        : " is not a finite number" + (datesAllowed ? " or a date" : "")
                                + "; if it means \"missing\", name it with --missing");
    }

    boolean holdsClockTimes() {
        return readings.size() == 1 && readings.get(0).mark == ':';
    }

    /** The decimal mark that this column proves, or 0. */
    char provenMark() {
        return readings.size() == 1 && readings.get(0).mark != ':' ? readings.get(0).mark : 0;
    }

    /**
     * Settles on one reading.
     *
     * @param proven the decimal mark that other columns prove, or 0
     * @param usual the decimal mark that goes with the file's delimiter
     */
    Column finish(char proven, char usual, Consumer<String> notes) {
        // Only dates such as 20241231 can be read both ways.
        if (firstDoubt != null && readings.get(0).mark != 0 && readings.get(readings.size() - 1).mark == 0) {
            readings.subList(0, readings.size() - 1).clear();
        }
        Reading chosen = readings.get(0);
        if (firstDoubt != null && readings.size() > 1) {
            if (chosen.mark == 0) {
                throw new InvalidInputException(
                        firstDoubt + " may have its day or its month first; give --date-order dmy or --date-order mdy");
            }
            // Of the two readings, the one that takes the mark for a decimal gives the smaller numbers.
            Reading other = readings.get(1);
            Reading decimal = magnitude(chosen) < magnitude(other) ? chosen : other;
            boolean expected = decimal.mark == (proven != 0 ? proven : usual);
            if (expected ? proven == 0 && hasBareWholes(chosen, other) : proven != usual) {
                throw new InvalidInputException(firstDoubt
                        + " may have a decimal mark or a thousands separator; give --decimal point or"
                        + " --decimal comma");
            }
            if (!expected) {
                notes.accept(firstDoubt + " was read as thousands, since other columns have another decimal mark;"
                        + " --decimal overrides that");
            }
            chosen = chosen.mark == (proven != 0 ? proven : usual) ? chosen : other;
        }
        return codes.blank(new Column(name, chosen.unit.get(), Arrays.copyOf(chosen.values, size), labels.spellings()));
    }

    /** A writer of three decimals would not leave 976 bare beside 1.037, but a writer of thousands would. */
    private boolean hasBareWholes(Reading one, Reading other) {
        return IntStream.range(0, size)
                .anyMatch(i -> one.values[i] == other.values[i] && Math.abs(one.values[i]) >= 10);
    }

    private double magnitude(Reading reading) {
        return Arrays.stream(reading.values, 0, size)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sum();
    }
}
