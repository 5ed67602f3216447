package org.barsplines.data.internal.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.data.internal.cell.Limits;

/** A MATLAB array, whose contents are read when they are asked for. Elements run down the columns. */
sealed interface Value {
    Value EMPTY = new Numeric(new Shape(List.of(0, 0)), () -> new double[0]);

    Shape shape();

    /** The lengths of an array's dimensions. */
    record Shape(List<Integer> lengths) {
        static Shape of(int... lengths) {
            return new Shape(Arrays.stream(lengths).boxed().toList());
        }

        long count() {
            return (long) lengths.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
        }

        /** The count, for those who are about to read so many values. */
        int checkedCount() {
            Limits.checkHeap(count());
            return (int) count();
        }

        int rows() {
            return lengths.get(0);
        }

        boolean isVector() {
            return count() == 0 || lengths.stream().filter(length -> length > 1).count() <= 1;
        }

        @Override
        public String toString() {
            return lengths.stream().map(String::valueOf).collect(Collectors.joining("x"));
        }
    }

    /** Real numbers or logical values. */
    record Numeric(Shape shape, Supplier<double[]> values) implements Value {}

    /** Characters, a text in each row. */
    record Text(Shape shape, Supplier<double[]> codes) implements Value {
        List<String> rows() {
            double[] all = codes.get();
            int rows = all.length == 0 ? 1 : shape.rows();
            return IntStream.range(0, rows)
                    .mapToObj(row -> IntStream.range(0, all.length / rows)
                            .mapToObj(column -> String.valueOf((char) all[row + rows * column]))
                            .collect(Collectors.joining()))
                    .toList();
        }
    }

    /** A cell array. */
    record Cell(Shape shape, IntFunction<Value> element) implements Value {}

    /** A struct or an array of them. */
    record Struct(Shape shape, Supplier<List<String>> names, FieldReader field) implements Value {}

    /** Reads one field of one element of a struct. */
    @FunctionalInterface
    interface FieldReader {
        Value read(String name, int element);
    }

    /** What cannot be read, such as an object or complex numbers. */
    record Other(Shape shape, String kind) implements Value {}
}
