package org.barsplines.data.internal.matlab;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.EventQuery;
import org.barsplines.data.internal.array.ArrayFile;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.array.Fields;
import org.barsplines.data.internal.array.TrainSet;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.jspecify.annotations.Nullable;

/** Makes a table, or lists of times, of the chosen variable of a MATLAB file. */
public final class MatlabFile implements ArrayFile {
    private static final int MOST_LISTED = 15;

    private final Variable all;
    private final @Nullable String wanted;
    private final Closeable source;

    private MatlabFile(Value.Struct variables, @Nullable String wanted, Closeable source) {
        all = new Variable("", variables);
        this.wanted = wanted;
        this.source = source;
    }

    public static ArrayFile version5(Path file, @Nullable String variable) throws IOException {
        return new MatlabFile(Version5.variables(file), variable, () -> {});
    }

    public static ArrayFile version73(Path file, @Nullable String variable) throws IOException {
        Version73 source = new Version73(file);
        try {
            return new MatlabFile(source.variables(), variable, source);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private Variable scope() {
        return wanted == null
                ? all
                : all.find(wanted).orElseThrow(() -> refusal("there is no variable " + Cells.quote(wanted)));
    }

    /** The arrays to choose among: the named one, or all within the named struct or the file. */
    private List<Variable> candidates() {
        Variable scope = scope();
        return scope.value() instanceof Value.Struct ? scope.leaves() : List.of(scope);
    }

    @Override
    public Fields table() {
        List<Variable> candidates = candidates();
        List<Field> vectors = columns(candidates);
        if (candidates.size() == 1 && vectors.isEmpty()) {
            return tableOf(candidates.get(0));
        }
        // Beside a matrix or a cell, a vector may be only its axis or its labels.
        return fields(vectors.size() == candidates.size() ? vectors : List.of(), true, -1);
    }

    /** A matrix, or a cell with a row for each observation and perhaps a row of names. */
    private Fields tableOf(Variable variable) {
        Value value = variable.value();
        List<Integer> lengths = value.shape().lengths();
        if (lengths.size() > 2 || value.shape().isVector() || value instanceof Value.Other) {
            throw refusal(variable.describe() + " is not a table");
        }
        int rows = lengths.get(0);
        if (lengths.get(1) > Limits.COLUMNS) {
            throw refusal(variable.describe() + " has too many columns; end its name with ' to transpose it");
        }
        List<Field> columns = new ArrayList<>();
        if (value instanceof Value.Cell cell) {
            boolean named = IntStream.range(0, lengths.get(1))
                    .allMatch(column -> cell.element().apply(column * rows) instanceof Value.Text);
            for (int column = 0; column < lengths.get(1); column++) {
                int first = column * rows + (named ? 1 : 0);
                String name = named
                        ? ((Value.Text) cell.element().apply(first - 1)).rows().get(0)
                        : "";
                Value cells = new Value.Cell(
                        Value.Shape.of(rows - (named ? 1 : 0), 1),
                        row -> cell.element().apply(first + row));
                columns.add(new Variable(name, cells)
                        .column(name)
                        .orElseThrow(() -> refusal(variable.describe() + " is not a table")));
            }
            return fields(columns, named, columns.get(0).size());
        }
        double[] values = Variable.numbers(value);
        for (int column = 0; column < lengths.get(1); column++) {
            int first = column * rows;
            columns.add(Field.numbers("", "", rows, () -> Arrays.copyOfRange(values, first, first + rows)));
        }
        return fields(columns, false, rows);
    }

    @Override
    public Optional<TrainSet> trains(EventQuery query) {
        List<Variable> candidates = candidates();
        if (candidates.size() > 1 && query.raster()) {
            candidates = candidates.stream().filter(Variable::isMatrix).toList();
        }
        if (candidates.size() != 1 && query.raster()) {
            throw refusal("--raster needs one matrix");
        }
        if (candidates.size() != 1 || !query.ragged().orElse(true)) {
            return Optional.empty();
        }
        Variable chosen = candidates.get(0);
        Value.Shape shape = chosen.value().shape();
        if (shape.lengths().size() > 2 && !shape.isVector()) {
            throw refusal(chosen.describe() + " has more than two dimensions");
        }
        List<double[]> times;
        List<Field> places = new ArrayList<>();
        if (chosen.isCellOfVectors()) {
            Limits.checkHeap(
                    chosen.elements().mapToLong(inner -> inner.shape().count()).sum());
            times = chosen.elements().map(Variable::numbers).toList();
            if (!shape.isVector()) {
                places.add(Field.count("row", times.size(), i -> i % shape.rows()));
                places.add(Field.count("column", times.size(), i -> i / shape.rows()));
            }
        } else if (chosen.isMatrix()) {
            if (shape.lengths().get(1) == 2 && query.ragged().isEmpty() && !query.raster()) {
                return Optional.empty();
            }
            times = chosen.rows();
        } else if (query.raster() && chosen.value() instanceof Value.Numeric) {
            times = List.of(Variable.numbers(chosen.value()));
        } else {
            return Optional.empty();
        }
        places.add(Field.count("unit", times.size(), i -> i));
        return Optional.of(TrainSet.of(times, fields(places, true, times.size()), false, List.of()));
    }

    /** Offers the file's other vectors too: those of this size, or all if it is negative. */
    private Fields fields(List<Field> own, boolean named, int size) {
        List<String> taken = own.stream().map(Field::path).toList();
        return new Fields(
                own,
                named,
                () -> columns(all.leaves().stream()
                                .filter(leaf -> !taken.contains(leaf.path()))
                                .filter(leaf -> size < 0
                                        || leaf.value().shape().count() == size
                                        || leaf.value().shape().rows() == size)
                                .toList())
                        .stream()
                        .filter(field -> size < 0 || field.size() == size)
                        .toList(),
                this::contents);
    }

    /** A column has its field's name, unless another has that too. */
    private static List<Field> columns(List<Variable> variables) {
        Map<String, Long> uses =
                variables.stream().collect(Collectors.groupingBy(Variable::name, Collectors.counting()));
        return variables.stream()
                .flatMap(each ->
                        each.column(uses.getOrDefault(each.name(), 0L) > 1 ? each.path() : each.name()).stream())
                .toList();
    }

    private InvalidInputException refusal(String problem) {
        return new InvalidInputException(problem + "; --variable chooses one. " + contents());
    }

    /** A list that must be cut short begins with what is named for times, and then the largest. */
    private String contents() {
        List<Variable> leaves = new ArrayList<>(all.leaves());
        if (leaves.size() > MOST_LISTED) {
            leaves.sort(Comparator.comparing((Variable leaf) -> !leaf.name().matches("(?i).*(times?|onsets?|spikes)"))
                    .thenComparing(leaf -> -leaf.value().shape().count()));
        }
        return leaves.isEmpty()
                ? "The file holds no arrays"
                : "The file holds "
                        + leaves.stream()
                                .limit(MOST_LISTED)
                                .map(Variable::describe)
                                .collect(Collectors.joining(", "))
                        + (leaves.size() > MOST_LISTED ? " and " + (leaves.size() - MOST_LISTED) + " more" : "");
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
