package org.barsplines.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.TrainSet;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.jspecify.annotations.Nullable;

/** Events as a file holds them, with its stimuli and what it says of when they were recorded. */
public final class Recording {
    /** How the events were laid out. */
    public enum Form {
        /** A row for each event, with the columns that the reader chose. */
        ROWS,
        /** Lists of numbers, such as lines, cells or the rows of a matrix. */
        LISTS,
        /** A list of times for each sorted unit, all on one clock. */
        UNITS
    }

    private final Form form;
    private final Table events;
    private final @Nullable Table stimuli;
    private final List<Periods> observed;
    private final Periods invalid;

    private Recording(Form form, Table events, @Nullable Table stimuli, List<Periods> observed, Periods invalid) {
        this.form = form;
        this.events = events;
        this.stimuli = stimuli;
        this.observed = observed;
        this.invalid = invalid;
    }

    /** Lets the reader choose among the stimuli's columns as well as the table's own. */
    static Recording ofRows(Origin.Reader reader, @Nullable Stimuli stimuli, Consumer<ColumnChoice> choose) {
        List<ColumnChoice> choices = new ArrayList<>();
        Table events = reader.read(choice -> {
            choice.offer(stimuli == null ? List.of() : stimuli.conditions());
            choose.accept(choice);
            choices.add(choice);
        });
        // Lines of times have no columns to choose from.
        boolean lines = choices.isEmpty();
        List<ColumnChoice.Pick> conditions =
                lines ? List.of() : choices.get(choices.size() - 1).offeredPicks();
        return new Recording(
                lines ? Form.LISTS : Form.ROWS,
                events,
                stimuli == null ? null : stimuli.table(conditions),
                List.of(),
                new Periods());
    }

    /** Gives each event the reserved columns of its list. */
    static Recording ofTrains(
            String source, TrainSet trains, Unit unit, @Nullable Stimuli stimuli, Consumer<ColumnChoice> reserve) {
        FieldTables.Chosen chosen = FieldTables.choose(trains.fields(), "--variable", choice -> {
            choice.offer(stimuli == null ? List.of() : stimuli.conditions());
            reserve.accept(choice);
        });
        Map<String, Column> columns = new LinkedHashMap<>();
        chosen.choice().picks().forEach(pick -> columns.put(pick.role(), chosen.column(pick)));
        int count = trains.times().size();
        int[] kept = IntStream.range(0, count)
                .filter(train -> columns.values().stream().noneMatch(column -> Double.isNaN(column.values()[train])))
                .toArray();
        List<String> warnings = new ArrayList<>(trains.warnings());
        if (kept.length < count) {
            warnings.add("left out " + (count - kept.length) + " of " + count + (trains.units() ? " units" : " lists")
                    + ", which have no value in a column that groups them");
        }
        columns.put("trial", names(trains));
        List<double[]> lists = Arrays.stream(kept)
                .mapToObj(trains.times()::get)
                .map(times -> times.length == 0 ? new double[] {Double.NaN} : times)
                .toList();
        Limits.checkHeap(2 * lists.stream().mapToLong(times -> times.length).sum());
        int[] owners = IntStream.range(0, kept.length)
                .flatMap(i -> IntStream.range(0, lists.get(i).length).map(event -> kept[i]))
                .toArray();
        double[] times = lists.stream().flatMapToDouble(Arrays::stream).toArray();
        if (Arrays.stream(times).anyMatch(Double::isInfinite)) {
            throw new InvalidInputException("some times are not finite numbers");
        }
        int[] places = IntStream.rangeClosed(1, count).toArray();
        return new Recording(
                trains.units() ? Form.UNITS : Form.LISTS,
                new Table(source, columns, places, warnings, TableForm.UNKNOWN)
                        .select(owners)
                        .with("x", new Column("time", unit, times, List.of())),
                stimuli == null ? null : stimuli.table(chosen.choice().offeredPicks()),
                trains.observed().stream().map(Periods::new).toList(),
                new Periods(trains.invalid()));
    }

    /** Units have the file's own names, and other lists their numbers from 1. */
    private static Column names(TrainSet trains) {
        int count = trains.times().size();
        Optional<Column> own = trains.fields().own().stream()
                .filter(field -> trains.units() && Cells.fold(field.name()).equals("unit"))
                .findFirst()
                .map(field -> field.reader().get());
        List<String> labels = IntStream.range(0, count)
                .mapToObj(train -> own.filter(column -> !Double.isNaN(column.values()[train]))
                        .map(column -> column.labels().isEmpty()
                                ? Unit.NUMBER.format(column.values()[train])
                                : column.label(train))
                        .orElse(String.valueOf(train + 1)))
                .toList();
        return new Column(
                "trial", Unit.NUMBER, IntStream.range(0, count).asDoubleStream().toArray(), labels);
    }

    public Form form() {
        return form;
    }

    /**
     * The events. Unless they were rows, "x" holds the numbers and "trial" says which list each is from; an empty list
     * has one row whose "x" is NaN. Reserved columns are here unless they belong to the stimuli.
     */
    public Table events() {
        return events;
    }

    /**
     * The stimuli or trials: their times as "x", any {@link TrialColumns bounds}, and the reserved columns that are
     * theirs.
     */
    public Optional<Table> stimuli() {
        return Optional.ofNullable(stimuli);
    }

    /** When a list, by its code in "trial", was recorded, if the file says. */
    public Optional<Periods> observed(int list) {
        return observed.isEmpty() ? Optional.empty() : Optional.of(observed.get(list));
    }

    /** The time that the file marks as unfit for analysis. */
    public Periods invalid() {
        return invalid;
    }
}
