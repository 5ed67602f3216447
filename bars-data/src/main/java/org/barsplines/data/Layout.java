package org.barsplines.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Clock;
import org.barsplines.data.internal.cell.Dates;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.cell.UnitNames;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's names and data are, judged from its first rows.
 *
 * @param header the columns
 * @param firstData the index of the first data row in the sample
 * @param width the number of cells in a row
 * @param doubts warnings of what the file leaves open
 */
record Layout(Header header, int firstData, int width, List<String> doubts) {
    private static final Pattern WHOLE = Pattern.compile("\\d+([.,]0*)?");
    private static final int HEADER_ROWS = 3;

    static boolean hasValues(List<Row> sample) {
        return sample.stream().anyMatch(row -> !row.comment() && row.hasValue());
    }

    /**
     * Whether the first row is pandas' 0, 1, 2 and so on. A short one could be a row of data, unless the rows below
     * spell whole numbers as 1.0.
     */
    static boolean opensWithColumnNumbers(List<Row> rows) {
        return rows.size() > 1
                && rows.get(0).countsColumns()
                && (rows.get(0).width() > 3
                        || (rows.get(0).cell(0).isEmpty() && rows.get(1).cell(0).equals("0"))
                        || rows.stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> cell.endsWith(".0")));
    }

    static Layout of(List<Row> sample, @Nullable Delimiter delimiter, ReadOptions options, Consumer<String> notes) {
        List<Row> rows = sample.stream().filter(row -> !row.comment()).toList();
        List<Row> body = rows.stream().filter(Row::hasValue).toList();
        if (body.isEmpty()) {
            throw new InvalidInputException(rows.isEmpty() ? "there is no data" : "there are no rows with numbers");
        }
        int usual = Row.usualWidth(body);
        if (usual > Limits.COLUMNS) {
            throw Limits.exceeded("the number of columns", Limits.COLUMNS);
        }
        BitSet numeric = numericColumns(body);
        int headerIndex = options.header() == null
                ? opensWithColumnNumbers(rows)
                        ? 0
                        : findHeader(rows, numeric, usual, delimiter == Delimiter.SPACE, notes)
                : options.header() ? 0 : -1;
        int first = headerIndex + 1;
        Row namesRow = rows.get(Math.max(0, headerIndex));
        if (headerIndex >= 0 && first < rows.size() - 1 && namesIndex(rows.get(first), namesRow)) {
            namesRow = withIndexNames(namesRow, rows.get(first++));
        }
        while (headerIndex >= 0
                && first < rows.size() - 1
                && continuesHeader(rows.get(first), first - headerIndex, numeric)) {
            notes.accept("took line " + rows.get(first++).line() + " for the units of the columns");
        }
        while (headerIndex < 0 && options.header() == null && isTitle(rows.get(first), usual)) {
            first++;
        }
        if (first == rows.size()) {
            throw new InvalidInputException("there are no rows below the header");
        }
        int titles = headerIndex < 0 ? first : headerIndex;
        if (titles > 0) {
            notes.accept("skipped " + Cells.count(titles, "line") + " of text above line "
                    + rows.get(titles).line());
        }
        List<Row> data = rows.subList(first, rows.size());
        int firstData = sample.indexOf(data.get(0));
        List<String> names = headerIndex >= 0
                ? named(namesRow, data, delimiter)
                : options.header() == null && firstData > 0
                        ? commentNames(sample.get(firstData - 1), usual)
                        : List.of();
        int width = names.isEmpty()
                ? usual
                : Math.max(names.size(), spareWidth(headerIndex < 0 ? null : rows.get(headerIndex), usual));
        Header header = header(names, width, numeric, data);
        List<String> doubts =
                options.header() == null && names.isEmpty() && data.get(0).countsColumns()
                        ? List.of("line " + data.get(0).line()
                                + " is read as data, but could be the numbers that pandas writes"
                                + " above columns without names; --header yes or --header no settles it")
                        : List.of();
        boolean stacked = headerIndex > 0 && rows.get(headerIndex - 1).width() == names.size();
        return new Layout(stacked ? header.alsoCalled(rows.get(headerIndex - 1)) : header, firstData, width, doubts);
    }

    /** Under a header of several rows, pandas gives the names of its index a row of their own. */
    private static boolean namesIndex(Row row, Row header) {
        return !row.hasValue()
                && row.width() < header.width()
                && IntStream.range(0, row.width()).allMatch(c -> header.cell(c).isEmpty() && isName(row.cell(c)));
    }

    private static Row withIndexNames(Row header, Row index) {
        List<String> cells = IntStream.range(0, header.cells().size())
                .mapToObj(c -> (c < index.width() ? index : header).cell(c))
                .toList();
        return new Row(header.line(), cells, false);
    }

    /** The columns of a table whose names are known, judged from its first rows. */
    static Header header(List<String> names, List<Row> sample) {
        return header(names, names.size(), numericColumns(sample), sample);
    }

    private static Header header(List<String> names, int width, BitSet numeric, List<Row> data) {
        return new Header(
                names,
                width,
                new Header.Contents(
                        filledColumns(data),
                        numeric,
                        columnsOf(data, numeric, Dates::looksLikeOne),
                        columnsOf(data, numeric, Clock::looksLikeOne),
                        labelColumns(data, width, numeric)));
    }

    private static BitSet labelColumns(List<Row> data, int width, BitSet numeric) {
        BitSet labels = columnsOf(data, numeric, WHOLE.asMatchPredicate());
        IntStream.range(0, width)
                .forEach(c -> labels.set(
                        c,
                        (labels.get(c) || !numeric.get(c))
                                && data.stream()
                                                .map(row -> row.cell(c))
                                                .distinct()
                                                .count()
                                        < data.size()));
        return labels;
    }

    /** The columns of values in which every value passes a test. */
    private static BitSet columnsOf(List<Row> data, BitSet numeric, Predicate<String> test) {
        BitSet found = new BitSet();
        numeric.stream()
                .filter(c -> data.stream()
                        .map(row -> row.cell(c))
                        .filter(Cells::isValue)
                        .allMatch(test))
                .forEach(found::set);
        return found;
    }

    private static BitSet filledColumns(List<Row> data) {
        BitSet filled = new BitSet();
        data.forEach(row -> IntStream.range(0, row.width())
                .filter(c -> !row.cell(c).isEmpty())
                .forEach(filled::set));
        return filled;
    }

    /** A header may leave its last columns unnamed, if it has cells for them. */
    private static int spareWidth(@Nullable Row header, int usual) {
        return header == null ? 0 : Math.min(usual, header.cells().size());
    }

    private static BitSet numericColumns(List<Row> body) {
        int[] balance = new int
                [Math.min(
                        Limits.COLUMNS, body.stream().mapToInt(Row::width).max().orElse(0))];
        for (Row row : body) {
            for (int c = 0; c < Math.min(balance.length, row.width()); c++) {
                balance[c] += Cells.isMissing(row.cell(c)) ? 0 : Cells.isValue(row.cell(c)) ? 1 : -1;
            }
        }
        BitSet numeric = new BitSet();
        IntStream.range(0, balance.length).filter(c -> balance[c] > 0).forEach(numeric::set);
        return numeric;
    }

    /** The index of the row of names, or -1. Rows between it and the first clean data row are data with faults. */
    private static int findHeader(List<Row> rows, BitSet numeric, int usual, boolean spaced, Consumer<String> notes) {
        int clean = firstRow(rows, row -> isCleanData(row, numeric, usual));
        int best = bestNames(rows, clean, numeric, usual, spaced);
        // Numbers in rows of another width are part of a preamble, if names follow them.
        int whole = firstRow(rows, row -> row.width() == usual && isCleanData(row, numeric, usual));
        int later = whole < rows.size() ? bestNames(rows, whole, numeric, usual, spaced) : -1;
        if (later > clean
                && filledCells(rows.get(later)) >= usual - 1
                && IntStream.range(0, rows.get(later).width())
                        .noneMatch(c -> Cells.isValue(rows.get(later).cell(c)))) {
            return later;
        }
        if (best >= 0 || clean == 0 || clean == rows.size()) {
            return best;
        }
        Row above = rows.get(clean - 1);
        if (above.width() == usual
                && above.cell(0).matches("\\p{L}.*")
                && !Cells.isValue(above.cell(0))
                && numeric.get(0)) {
            notes.accept("took line " + above.line() + " for the header; if it is not, give --header no");
            return clean - 1;
        }
        return -1;
    }

    private static int firstRow(List<Row> rows, Predicate<Row> test) {
        return IntStream.range(0, rows.size())
                .filter(i -> test.test(rows.get(i)))
                .findFirst()
                .orElse(rows.size());
    }

    /** The last of the fullest rows of text before some row, apart from units; or -1. */
    private static int bestNames(List<Row> rows, int end, BitSet numeric, int usual, boolean spaced) {
        int best = -1;
        for (int i = 0; i < Math.min(end, rows.size() - 1); i++) {
            Row row = rows.get(i);
            boolean textOnly = numeric.stream().noneMatch(c -> Cells.isValue(row.cell(c)))
                    && !row.cells().stream().allMatch(Cells::lacksNumber)
                    && (usual > 1 || isName(row.cell(0)));
            // R leaves out the name of its column of row names.
            boolean fits =
                    row.width() == usual || (row.width() == usual - 1 && usual > 2) || (row.width() > usual && !spaced);
            if (textOnly
                    && fits
                    && (best < 0
                            || (hasText(row, numeric)
                                    && !isUnits(row, numeric)
                                    && filledCells(row) >= Math.min(usual, filledCells(rows.get(best)))))) {
                best = i;
            }
        }
        return best;
    }

    /** Whether there is text where numbers belong, and no number. */
    private static boolean hasText(Row row, BitSet numeric) {
        return numeric.stream().noneMatch(c -> Cells.isValue(row.cell(c)))
                && numeric.stream().anyMatch(c -> !Cells.lacksNumber(row.cell(c)));
    }

    /** Units, dashes, or where several columns hold numbers any row without one, just below the names. */
    private static boolean continuesHeader(Row row, int distance, BitSet numeric) {
        boolean dashes = row.cells().stream().allMatch(cell -> cell.matches("-*"));
        return distance <= HEADER_ROWS
                && (dashes || (hasText(row, numeric) && (numeric.cardinality() > 1 || isUnits(row, numeric))));
    }

    /** In a single column nothing else tells a name from a faulty first value. */
    private static boolean isName(String cell) {
        return cell.matches("(?s).*\\p{L}.*") && !cell.matches("(?i)[+-]?inf(inity)?|#.*[!?]");
    }

    private static long filledCells(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    private static boolean isUnits(Row row, BitSet numeric) {
        return numeric.stream()
                        .mapToObj(row::cell)
                        .filter(cell -> !cell.isEmpty())
                        .mapToInt(cell -> UnitNames.isUnit(cell) ? 1 : -1)
                        .sum()
                > 0;
    }

    private static boolean isCleanData(Row row, BitSet numeric, int usual) {
        return Math.max(row.width(), row.cells().size()) >= Math.min(2, usual)
                && numeric.stream().anyMatch(c -> Cells.isValue(row.cell(c)))
                && numeric.stream().allMatch(c -> Cells.isValue(row.cell(c)) || Cells.lacksNumber(row.cell(c)));
    }

    private static boolean isTitle(Row row, int usual) {
        return row.width() != usual && !Cells.isValue(row.cell(0)) && !Cells.isMissing(row.cell(0));
    }

    private static List<String> named(Row header, List<Row> data, @Nullable Delimiter delimiter) {
        List<String> names = new ArrayList<>(header.cells().subList(0, header.width()));
        // With commas an extra cell is more likely half of a decimal number, unless the first cells are no numbers.
        boolean rowNames = delimiter != null
                && header.cells().size() == names.size()
                && Row.usualWidth(data) == names.size() + 1
                && data.stream().map(row -> row.cell(0)).distinct().count() == data.size()
                && data.stream()
                        .allMatch(row -> !Cells.isValue(row.cell(0))
                                || (delimiter != Delimiter.COMMA && row.cell(0).matches("\\d+")));
        if (rowNames) {
            names.add(0, "");
        }
        return names;
    }

    /** The names in numpy's "# x y", which may be spaced whatever separates the data. */
    private static List<String> commentNames(Row row, int usual) {
        List<String> names = row.width() == 1
                ? List.of(row.cell(0).split("[\\s,;]+"))
                : row.cells().subList(0, row.width());
        return row.comment() && names.size() == usual && names.stream().noneMatch(Cells::isValue) ? names : List.of();
    }
}
