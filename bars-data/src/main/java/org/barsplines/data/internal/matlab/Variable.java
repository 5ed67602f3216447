package org.barsplines.data.internal.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.matlab.Value.Shape;

/** A value with the path that leads to it. One field of an array of structs is taken for a cell. */
record Variable(String path, Value value) {
    private static final int DEEPEST = 8;
    private static final Pattern STEP = Pattern.compile("\\.(\\w+)|[({](\\d{1,9})(?::(\\d{1,9}))?[)}]");

    /** Follows a path such as a.b, a(2).b or a{1:3}, which may end with an apostrophe to transpose a matrix. */
    Optional<Variable> find(String wanted) {
        boolean transposed = wanted.endsWith("'");
        String steps = "." + wanted.substring(0, wanted.length() - (transposed ? 1 : 0));
        Matcher step = STEP.matcher(steps);
        Optional<Value> found = Optional.of(value);
        for (int at = 0; at < steps.length(); at = step.end()) {
            if (!step.region(at, steps.length()).lookingAt()) {
                return Optional.empty();
            }
            found = found.flatMap(outer -> step.group(1) != null
                    ? field(outer, step.group(1))
                    : elements(
                            outer,
                            Integer.parseInt(step.group(2)) - 1,
                            Integer.parseInt(step.group(step.group(3) == null ? 2 : 3))));
        }
        return (transposed ? found.flatMap(Variable::transpose) : found).map(inner -> new Variable(wanted, inner));
    }

    private static Optional<Value> field(Value outer, String name) {
        if (outer instanceof Value.Cell cell && cell.shape().count() > 0) {
            return field(cell.element().apply(0), name)
                    .map(first -> new Value.Cell(
                            cell.shape(),
                            i -> field(cell.element().apply(i), name)
                                    .orElse(new Value.Other(Shape.of(1, 1), "struct without " + name))));
        }
        if (!(outer instanceof Value.Struct struct) || !struct.names().get().contains(name)) {
            return Optional.empty();
        }
        return Optional.of(
                struct.shape().count() == 1
                        ? struct.field().read(name, 0)
                        : new Value.Cell(struct.shape(), i -> struct.field().read(name, i)));
    }

    private static Optional<Value> elements(Value outer, int from, int to) {
        if (from < 0 || to <= from || to > outer.shape().count()) {
            return Optional.empty();
        }
        Shape shape = Shape.of(1, to - from);
        if (outer instanceof Value.Struct struct) {
            return Optional.of(new Value.Struct(
                    shape, struct.names(), (name, i) -> struct.field().read(name, from + i)));
        }
        if (outer instanceof Value.Cell cell) {
            return Optional.of(
                    to - from == 1
                            ? cell.element().apply(from)
                            : new Value.Cell(shape, i -> cell.element().apply(from + i)));
        }
        return Optional.empty();
    }

    private static Optional<Value> transpose(Value value) {
        if (!(value instanceof Value.Numeric matrix) || value.shape().lengths().size() != 2) {
            return Optional.empty();
        }
        int rows = matrix.shape().rows();
        int columns = matrix.shape().lengths().get(1);
        return Optional.of(new Value.Numeric(Shape.of(columns, rows), () -> {
            double[] given = matrix.values().get();
            double[] turned = new double[given.length];
            Arrays.setAll(turned, i -> given[i / columns + i % columns * rows]);
            return turned;
        }));
    }

    /** All that is not a struct, at any depth, apart from single numbers and texts. */
    List<Variable> leaves() {
        return leaves(DEEPEST).toList();
    }

    private Stream<Variable> leaves(int depth) {
        if (value instanceof Value.Struct struct) {
            return depth == 0
                    ? Stream.empty()
                    : struct.names().get().stream()
                            .flatMap(name -> field(value, name).stream()
                                    .map(inner -> new Variable(path.isEmpty() ? name : path + "." + name, inner)))
                            .flatMap(inner -> inner.leaves(depth - 1));
        }
        boolean single = value instanceof Value.Text
                ? value.shape().rows() <= 1
                : value.shape().count() <= (value instanceof Value.Numeric ? 1 : 0);
        return single ? Stream.empty() : Stream.of(this);
    }

    /** The last field in the path. */
    String name() {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    boolean isMatrix() {
        return value instanceof Value.Numeric && !value.shape().isVector();
    }

    /** Whether it is a cell whose elements are all vectors of numbers, which may be empty. */
    boolean isCellOfVectors() {
        return value instanceof Value.Cell
                && elements()
                        .allMatch(inner ->
                                inner instanceof Value.Numeric && inner.shape().isVector());
    }

    /** The elements of a cell. */
    Stream<Value> elements() {
        return value instanceof Value.Cell cell
                ? IntStream.range(0, cell.shape().checkedCount()).mapToObj(cell.element())
                : Stream.empty();
    }

    /** A column under this name, if it is a vector, rows of characters, or a cell of single numbers or texts. */
    Optional<Field> column(String name) {
        int size = (int) Math.min(Integer.MAX_VALUE, value.shape().count());
        if (value instanceof Value.Text text) {
            return Optional.of(Field.labels(name, path, text.shape().rows(), text::rows));
        }
        if (value instanceof Value.Other
                || value instanceof Value.Struct
                || !value.shape().isVector()) {
            return Optional.empty();
        }
        if (value instanceof Value.Numeric vector) {
            return Optional.of(Field.numbers(name, path, size, vector.values()));
        }
        if (elements()
                .allMatch(
                        inner -> inner instanceof Value.Numeric && inner.shape().count() <= 1)) {
            return Optional.of(Field.numbers(
                    name,
                    path,
                    size,
                    () -> elements()
                            .mapToDouble(inner -> inner.shape().count() == 0 ? Double.NaN : numbers(inner)[0])
                            .toArray()));
        }
        if (elements().allMatch(inner -> inner.shape().count() == 0 || isOneText(inner))) {
            return Optional.of(Field.labels(
                    name,
                    path,
                    size,
                    () -> elements()
                            .map(inner -> inner instanceof Value.Text text
                                    ? text.rows().get(0)
                                    : "")
                            .toList()));
        }
        return Optional.empty();
    }

    private static boolean isOneText(Value value) {
        return value instanceof Value.Text && value.shape().rows() == 1;
    }

    static double[] numbers(Value numeric) {
        return ((Value.Numeric) numeric).values().get();
    }

    /** The rows of a matrix. */
    List<double[]> rows() {
        double[] all = numbers(value);
        int count = value.shape().rows();
        List<double[]> rows = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            int start = row;
            double[] own = new double[all.length / count];
            Arrays.setAll(own, column -> all[start + column * count]);
            rows.add(own);
        }
        return rows;
    }

    /** Its path, size and kind, for a list of what a file holds. */
    String describe() {
        String kind = value instanceof Value.Other other
                ? " " + other.kind() + ", which cannot be read"
                : value instanceof Value.Cell ? " cell" : value instanceof Value.Text ? " text" : "";
        return path + " (" + value.shape() + kind + ")";
    }
}
