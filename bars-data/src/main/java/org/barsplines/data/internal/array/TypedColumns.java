package org.barsplines.data.internal.array;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.data.Column;
import org.barsplines.data.Node;
import org.barsplines.data.Unit;

/**
 * The table that the R and Python packages send, in which nothing is left to guess. A line of JSON has the number of
 * rows, and each column's name, unit and labels. The columns follow in turn as little-endian doubles: numbers, days
 * since 1970, or indices of labels, with NaN where one is missing.
 */
public final class TypedColumns {
    public static final String START = "{\"format\":\"bars-columns\"";

    private TypedColumns() {}

    public static ArrayFile open(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int length = IntStream.range(0, bytes.limit())
                .filter(i -> bytes.get(i) == '\n')
                .findFirst()
                .orElseThrow();
        Node head = Node.read(new ByteArrayInputStream(bytes.array(), 0, length));
        DoubleBuffer numbers = bytes.position(length + 1).asDoubleBuffer();
        List<Field> fields = new ArrayList<>();
        for (Node described : head.get("columns").items()) {
            double[] values = new double[(int) head.get("rows").number()];
            numbers.get(values);
            Node labels = described.get("labels");
            Column column = new Column(
                    described.get("name").text(),
                    described.get("unit").constant(Unit.class),
                    values,
                    labels.isPresent() ? labels.texts() : List.of());
            fields.add(new Field(
                    column.name(), column.name(), values.length, !labels.isPresent(), mayGroup(column), () -> column));
        }
        Fields table = new Fields(fields, head.get("named").flag(), List::of, () -> "");
        return () -> table;
    }

    private static boolean mayGroup(Column column) {
        double[] present =
                Arrays.stream(column.values()).filter(Double::isFinite).toArray();
        return !column.unit().isTime()
                && Arrays.stream(present).allMatch(value -> value == Math.rint(value))
                && Arrays.stream(present).distinct().count() < present.length;
    }
}
