package org.barsplines.data;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.row.MemoryRows;
import org.barsplines.data.internal.row.Row;
import org.barsplines.data.internal.row.Rows;

/** The columns of a table, from which a reader picks those it needs. It can be sent to another process. */
@SuppressWarnings("serial") // Its lists are the JDK's immutable ones, which are serializable.
public final class Header implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<String> names;
    private final boolean named;
    private final Contents contents;
    private final List<Integer> candidates;
    /** Other names that also find a column: an array's path, or the cell above in a header of two rows. */
    private final List<String> paths;
    /** The columns that a refusal lists. */
    private final List<Integer> listed;

    /** The columns whose first cells hold anything, mostly values, only dates, only times of day, and labels. */
    record Contents(BitSet filled, BitSet numeric, BitSet dates, BitSet clocks, BitSet labels)
            implements Serializable {}

    Header(List<String> given, int width, Contents contents) {
        this.contents = contents;
        named = !given.isEmpty();
        IntFunction<String> nameOf = c -> c < given.size() ? given.get(c) : "";
        List<Integer> present = IntStream.range(0, width)
                .filter(c -> contents.filled().get(c) || !nameOf.apply(c).isEmpty())
                .boxed()
                .toList();
        // R and pandas write row names first, with no name above them.
        boolean rowNames =
                named && present.size() > 2 && nameOf.apply(present.get(0)).matches("|Unnamed: 0");
        candidates = List.copyOf(present.subList(rowNames ? 1 : 0, present.size()));
        names = IntStream.range(0, width)
                .mapToObj(c -> !nameOf.apply(c).isEmpty()
                        ? nameOf.apply(c)
                        : !named && present.size() == 2 && present.contains(c)
                                ? List.of("x", "y").get(present.indexOf(c))
                                : "column" + (c + 1))
                .toList();
        paths = Collections.nCopies(width, "");
        listed = candidates;
    }

    private Header(Header like, List<String> names, List<String> paths, List<Integer> listed, boolean named) {
        this.names = List.copyOf(names);
        this.paths = List.copyOf(paths);
        this.listed = List.copyOf(listed);
        this.named = named;
        contents = like.contents;
        candidates = like.candidates;
    }

    static Header of(List<Field> fields, boolean named) {
        BitSet numeric = new BitSet();
        BitSet filled = new BitSet();
        filled.set(0, fields.size());
        filled.stream().filter(c -> fields.get(c).numeric()).forEach(numeric::set);
        BitSet labels = new BitSet();
        filled.stream().filter(c -> fields.get(c).mayGroup()).forEach(labels::set);
        Header plain = new Header(
                named ? fields.stream().map(Field::name).toList() : List.of(),
                fields.size(),
                new Contents(filled, numeric, new BitSet(), new BitSet(), labels));
        return new Header(plain, plain.names, fields.stream().map(Field::path).toList(), plain.listed, named);
    }

    /** Adds columns that are taken only by name. One whose name is in use goes by its path. */
    Header beside(List<Field> others) {
        List<String> moreNames = new ArrayList<>(names);
        List<String> morePaths = new ArrayList<>(paths);
        List<Integer> moreListed = new ArrayList<>(listed);
        for (Field other : others) {
            moreListed.add(moreNames.size());
            moreNames.add(names.contains(other.name()) ? other.path() : other.name());
            morePaths.add(other.path());
        }
        return new Header(this, moreNames, morePaths, moreListed, named);
    }

    /** Takes an earlier table's names, if it has as many columns. */
    Header namedAs(List<String> earlier) {
        if (candidates.isEmpty() || candidates.get(candidates.size() - 1) + 1 != earlier.size()) {
            return this;
        }
        return new Header(
                this,
                IntStream.range(0, width())
                        .mapToObj(c -> c < earlier.size() ? earlier.get(c) : names.get(c))
                        .toList(),
                paths,
                listed,
                true);
    }

    Header alsoCalled(Row above) {
        return new Header(
                this, names, IntStream.range(0, width()).mapToObj(above::cell).toList(), listed, named);
    }

    int width() {
        return names.size();
    }

    /** The columns of rows in memory, judged from the first of them as a file's are. */
    public static Header of(Sheet rows) {
        List<Row> sample = new ArrayList<>();
        try (Rows first = new MemoryRows(rows, row -> row + 1)) {
            first.readSample(sample);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Layout.header(rows.columns().stream().map(Cells::trim).toList(), sample);
    }

    /** The name of a column, counted from 0. */
    public String name(int column) {
        return names.get(column);
    }

    /** Whether the file gave names; otherwise they are x and y, or column1 and so on. */
    public boolean isNamed() {
        return named;
    }

    /** Whether most of the column's first cells are numbers or dates. */
    public boolean isNumeric(int column) {
        return contents.numeric().get(column);
    }

    /** Whether it holds times of day or durations. */
    boolean isClock(int column) {
        return contents.clocks().get(column);
    }

    /** Whether it holds dates, and the next column their times of day. */
    boolean isDateBeforeClock(int column) {
        return column >= 0 && contents.dates().get(column) && isClock(column + 1);
    }

    /** Whether its first cells hold something, and mostly neither numbers nor dates. */
    public boolean isText(int column) {
        return contents.filled().get(column) && !isNumeric(column);
    }

    /** Whether its first cells are text or whole numbers, some of which recur. */
    public boolean looksLikeLabels(int column) {
        return contents.labels().get(column);
    }

    /** The columns that may hold data: all but empty ones and row names. */
    public List<Integer> candidates() {
        return candidates;
    }

    /** The column with this name; an exact match wins over one in another case. */
    public OptionalInt lookUp(String name) {
        List<Integer> matches = matching(name::equals);
        if (matches.isEmpty()) {
            String folded = Cells.fold(name);
            matches = matching(other -> Cells.fold(other).equals(folded));
        }
        if (matches.isEmpty() && !name.isEmpty() && paths.contains(name)) {
            return OptionalInt.of(paths.indexOf(name));
        }
        if (matches.size() > 1) {
            throw new InvalidInputException("columns " + (matches.get(0) + 1) + " and " + (matches.get(1) + 1)
                    + " are both named " + Cells.quote(name) + "; choose one by its number");
        }
        return matches.stream().mapToInt(Integer::intValue).findFirst();
    }

    /** The column that an option names, or numbers from 1. */
    public int find(String option, String name) {
        OptionalInt found = lookUp(name);
        if (found.isEmpty() && name.matches("[1-9]\\d{0,4}") && Integer.parseInt(name) <= names.size()) {
            return Integer.parseInt(name) - 1;
        }
        return found.orElseThrow(() -> refusal("there is no column " + Cells.quote(name) + " for " + option));
    }

    /** An error that lists the columns there are. */
    public InvalidInputException refusal(String problem) {
        String shown =
                listed.stream().limit(50).map(c -> Cells.quote(names.get(c))).collect(Collectors.joining(", "));
        return new InvalidInputException(
                problem + "; the columns are " + shown + (listed.size() > 50 ? " and more" : ""));
    }

    private List<Integer> matching(Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(c -> test.test(names.get(c)))
                .boxed()
                .toList();
    }
}
