package org.barsplines.data;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.row.ReadOptions;
import org.slf4j.LoggerFactory;

/**
 * A table that has not been read yet: a file, a stream or rows in memory. Only the columns that a reader chooses are
 * parsed and kept. The form of a file is detected, and the methods that return another {@code Data} settle what it
 * leaves open. Immutable.
 *
 * <pre>{@code
 * Table table = Data.of(Path.of("crash.csv")).read(choice -> choice.addXAndY("times", "accel", "y"));
 * double[] times = table.values("x");
 * }</pre>
 */
public final class Data {
    private final Origin origin;
    private final ReadOptions options;
    private final Consumer<String> notes;
    private final Consumer<ColumnChoice> first;

    private Data(Origin origin, ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> first) {
        this.origin = origin;
        this.options = options;
        this.notes = notes;
        this.first = first;
    }

    private static Data from(Origin origin) {
        return new Data(
                origin,
                ReadOptions.DETECTED,
                note -> LoggerFactory.getLogger(Data.class).info(note),
                choice -> {});
    }

    /** Delimited or spaced text, perhaps gzipped; a workbook; a MATLAB, NumPy or NWB file; or a Phy folder. */
    public static Data of(Path file) {
        return from(PathOrigin.of(file));
    }

    /** The same from a stream, which can be read once and is not closed. Messages call it by the name. */
    public static Data of(String name, InputStream stream) {
        return from(PathOrigin.of(name, stream));
    }

    /**
     * Rows in memory. A cell is a number, text, a date or time of {@code java.time}, or NaN or null if it is missing.
     */
    public static Data of(Sheet rows) {
        return partOf("data", Header.of(rows), rows, row -> row + 1);
    }

    /**
     * Some rows of a larger table, which are read as they would be within it.
     *
     * @param name what messages call the table
     * @param header the columns of the whole table
     * @param rowNumbers each row's number in the whole table, from 1
     */
    public static Data partOf(String name, Header header, Sheet rows, IntUnaryOperator rowNumbers) {
        return from(new MemoryOrigin(name, header, rows, rowNumbers)).decimal(DecimalMark.POINT);
    }

    /** The file or folder, unless the rows are in a stream or in memory. */
    public Optional<Path> file() {
        return origin instanceof PathOrigin path ? path.file() : Optional.empty();
    }

    /** Whether a cell with this text counts as missing. */
    public static boolean isMissing(String cell) {
        return Cells.isMissing(Cells.trim(cell));
    }

    /** Sets what separates the cells. */
    public Data delimiter(Delimiter delimiter) {
        return with(options.withDelimiter(delimiter));
    }

    /** Settles numbers such as 1,234. */
    public Data decimal(DecimalMark mark) {
        return with(options.withDecimal(mark));
    }

    /** Settles dates such as 01/02/03. */
    public Data dateOrder(DateOrder order) {
        return with(options.withDateOrder(order));
    }

    /** Sets the character set. */
    public Data encoding(Charset charset) {
        return with(options.withEncoding(charset));
    }

    /** Says whether the first row holds names. */
    public Data header(boolean present) {
        return with(options.withHeader(present));
    }

    /** Ignores the first lines. */
    public Data skip(int lines) {
        return with(options.withSkip(lines));
    }

    /** Picks a workbook's sheet. */
    public Data sheet(String name) {
        return with(options.withSheet(name));
    }

    /**
     * Picks a variable of a MATLAB file, by a path such as {@code a.b} or {@code a(2).b}; or an NWB file's table of
     * units.
     */
    public Data variable(String path) {
        return with(options.withVariable(path));
    }

    /** Names further values that mean "missing", as text or as numbers with a decimal point. */
    public Data missing(List<String> codes) {
        return with(options.withMissing(codes));
    }

    /**
     * Reads new rows as an earlier table was read. Without a header, as many columns as it had get its names, and its
     * codes for missing values and its order of dates hold unless others are given.
     */
    public Data like(TableForm earlier) {
        ReadOptions coded = options.missing().isEmpty() ? options.withMissing(earlier.missing()) : options;
        return new Data(
                origin,
                earlier.dateOrder()
                        .filter(any -> options.dateOrder() == null)
                        .map(coded::withDateOrder)
                        .orElse(coded),
                notes,
                ((Consumer<ColumnChoice>) choice -> choice.recall(earlier)).andThen(first));
    }

    private Data with(ReadOptions changed) {
        return new Data(origin, changed, notes, first);
    }

    /** Hears how a file was understood, which is no cause for concern. By default that is logged. */
    public Data onNote(Consumer<String> listener) {
        return new Data(origin, options, listener, first);
    }

    /** Takes some columns, such as those that name groups, before any reader chooses its own. */
    public Data reserving(Consumer<ColumnChoice> columns) {
        return new Data(origin, options, notes, first.andThen(columns));
    }

    /**
     * Reads the chosen columns. Rows that lack one of their values are dropped, with a warning in the table.
     *
     * @throws InvalidInputException for any fault, with its file, line, column and cause
     */
    public Table read(Consumer<ColumnChoice> choose) {
        return origin.read(options, notes, first.andThen(choose));
    }

    /**
     * Reads a table of events, which may have no rows, or a line of times for each trial as the parts "trial" and "x".
     *
     * @param ragged whether it is the latter; empty to detect that
     */
    public Table readEvents(Optional<Boolean> ragged, Consumer<ColumnChoice> choose) {
        return origin.readEvents(options, notes, ragged, first.andThen(choose));
    }

    /**
     * Reads events in any form, with their stimuli. A {@linkplain #reserving reserved} column may belong to the events,
     * to their units or to the stimuli.
     */
    public Recording readRecording(EventQuery query) {
        return origin.readRecording(options, notes, first, query);
    }

    /**
     * Reads a list of stimuli, or a table of them with their conditions. Unless their times are named, they are the
     * column that has a usual name or is alone in holding numbers.
     */
    public Stimuli readStimuli(TrialColumns names) {
        return origin.readStimuli(options, notes, names);
    }
}
