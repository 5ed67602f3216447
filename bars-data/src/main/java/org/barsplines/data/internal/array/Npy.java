package org.barsplines.data.internal.array;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.EventQuery;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.cell.Numbers;

/** A vector or a matrix of numbers in NumPy's format. Its header is Python, which is matched as text. */
public final class Npy implements ArrayFile {
    private static final int LONGEST_HEADER = 65_536;
    private static final int VALUES_AT_ONCE = 8192;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([iu][1248]|f[48]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\((\\d{1,9})L?(?:, *(\\d{1,9})L?)?,? *\\)");

    private final double[] values;
    private final int rows;
    private final int columns;
    private final boolean byColumn;

    private Npy(double[] values, int rows, int columns, boolean byColumn) {
        this.values = values;
        this.rows = rows;
        this.columns = columns;
        this.byColumn = byColumn;
    }

    public static ArrayFile open(Path file) throws IOException {
        return read(file, "the array");
    }

    static double[] vector(Path file, String name) throws IOException {
        Npy array = read(file, name);
        if (!array.isVector()) {
            throw new InvalidInputException(name + " is not a vector");
        }
        return array.values;
    }

    private boolean isVector() {
        return rows <= 1 || columns == 1;
    }

    private double at(int row, int column) {
        return values[byColumn ? row + column * rows : row * columns + column];
    }

    @Override
    public Fields table() {
        if (isVector()) {
            return Fields.of(List.of(Field.numbers("time", "time", values.length, () -> values)));
        }
        if (columns > Limits.COLUMNS) {
            throw Limits.exceeded("the number of columns", Limits.COLUMNS);
        }
        List<Field> fields = IntStream.range(0, columns)
                .mapToObj(column -> Field.numbers(
                        "",
                        "",
                        rows,
                        () -> IntStream.range(0, rows)
                                .mapToDouble(row -> at(row, column))
                                .toArray()))
                .toList();
        return new Fields(fields, false, List::of, () -> "");
    }

    /** A matrix has a trial in each row, unless it has two columns or the query takes it for a table. */
    @Override
    public Optional<TrainSet> trains(EventQuery query) {
        if (!query.raster() && (isVector() || !query.ragged().orElse(columns > 2))) {
            return Optional.empty();
        }
        List<double[]> times = isVector()
                ? List.of(values)
                : IntStream.range(0, rows)
                        .mapToObj(row -> IntStream.range(0, columns)
                                .mapToDouble(column -> at(row, column))
                                .toArray())
                        .toList();
        return Optional.of(
                TrainSet.of(times, Fields.of(List.of(Field.count("unit", times.size(), i -> i))), false, List.of()));
    }

    private static Npy read(Path file, String name) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            String header = header(in, name);
            Matcher type = TYPE.matcher(header);
            Matcher shape = SHAPE.matcher(header);
            if (!type.find() || !shape.find()) {
                throw new InvalidInputException(name + " is not a vector or a matrix of plain numbers");
            }
            int rows = Integer.parseInt(shape.group(1));
            int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
            long count = (long) rows * columns;
            String kind = type.group(2);
            int width = kind.charAt(1) - '0';
            if (count * width > Files.size(file)) {
                throw cutShort(name);
            }
            Limits.checkHeap(count);
            ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            double[] values = new double[(int) count];
            for (int done = 0; done < count; ) {
                ByteBuffer block = bytes(in, width * Math.min(VALUES_AT_ONCE, values.length - done), name)
                        .order(order);
                while (block.hasRemaining()) {
                    values[done++] = next(block, kind);
                }
            }
            return new Npy(values, rows, columns, header.matches("(?s).*'fortran_order': *True.*"));
        }
    }

    private static String header(InputStream in, String name) throws IOException {
        byte[] start = bytes(in, 8, name).array();
        int length = start[6] == 1
                ? Short.toUnsignedInt(bytes(in, 2, name).getShort())
                : bytes(in, 4, name).getInt();
        if (!new String(start, StandardCharsets.ISO_8859_1).startsWith("\u0093NUMPY")
                || length < 0
                || length > LONGEST_HEADER) {
            throw new InvalidInputException(name + " is damaged, or is not in NumPy's format");
        }
        return new String(bytes(in, length, name).array(), StandardCharsets.ISO_8859_1);
    }

    private static ByteBuffer bytes(InputStream in, int count, String name) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw cutShort(name);
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static InvalidInputException cutShort(String name) {
        return new InvalidInputException(name + " is cut short");
    }

    private static double next(ByteBuffer block, String kind) {
        return switch (kind) {
            case "f8" -> block.getDouble();
            case "f4" -> block.getFloat();
            case "i8" -> (double) block.getLong();
            case "u8" -> Numbers.unsigned(block.getLong());
            case "i4" -> block.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(block.getInt());
            case "i2" -> block.getShort();
            case "u2" -> Short.toUnsignedInt(block.getShort());
            case "i1" -> block.get();
            default -> Byte.toUnsignedInt(block.get());
        };
    }
}
