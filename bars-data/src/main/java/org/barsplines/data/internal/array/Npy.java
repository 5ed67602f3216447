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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;

/** A vector of numbers in NumPy's format. Its header is Python, which is matched as text. */
public final class Npy {
    private static final int LONGEST_HEADER = 65_536;
    private static final int VALUES_AT_ONCE = 8192;
    private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([iu][1248]|f[48])'");
    private static final Pattern VECTOR = Pattern.compile("'shape': *\\((?:1L?, *)?(\\d{1,15})L?(?:, *1L?)?,? *\\)");

    private Npy() {}

    /** The vector as a table of one column. */
    public static ArrayFile open(Path file) throws IOException {
        double[] values = read(file, "the array");
        return () -> Fields.of(List.of(Field.numbers("time", "time", values.length, () -> values)));
    }

    static double[] read(Path file, String name) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            String header = header(in, name);
            Matcher type = TYPE.matcher(header);
            Matcher shape = VECTOR.matcher(header);
            if (!type.find() || !shape.find()) {
                throw new InvalidInputException(name + " is not a vector of plain numbers");
            }
            long count = Long.parseLong(shape.group(1));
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
            return values;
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
            case "i8", "u8" -> (double) block.getLong();
            case "i4" -> block.getInt();
            case "u4" -> (double) Integer.toUnsignedLong(block.getInt());
            case "i2" -> block.getShort();
            case "u2" -> Short.toUnsignedInt(block.getShort());
            case "i1" -> block.get();
            default -> Byte.toUnsignedInt(block.get());
        };
    }
}
