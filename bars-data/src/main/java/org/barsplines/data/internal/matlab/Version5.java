package org.barsplines.data.internal.matlab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.cell.Numbers;
import org.barsplines.data.internal.matlab.Value.Shape;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Files of versions 5 to 7. A variable is packed as a whole, so it is unpacked when any part of it is needed. */
final class Version5 {
    /** Smaller variables are verified before even their names are trusted, and larger ones when they are needed. */
    private static final int CHEAP_BYTES = 1 << 18;

    private final Path file;
    private final Optional<ByteBuffer> mended;
    private final Map<String, Array> loaded = new HashMap<>();
    private final BufferAllocator heap = new BufferAllocator() {
        private long total;

        @Override
        public ByteBuffer allocate(int bytes) {
            total += bytes;
            Limits.checkHeap(total / Limits.BYTES_PER_VALUE * 2);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            total -= buffer.capacity();
        }
    };

    private Version5(Path file) throws IOException {
        mended = FlatDimensions.mended(file);
        this.file = file;
    }

    /** The variables, as the fields of one struct. */
    static Value.Struct variables(Path file) throws IOException {
        List<Block> blocks = Block.of(file);
        for (Block block : blocks) {
            if (block.length() < CHEAP_BYTES) {
                block.verify(file);
            }
        }
        Iterator<Block> places = blocks.iterator();
        Version5 reader = new Version5(file);
        Map<String, Value> values = new LinkedHashMap<>();
        reader.read(header -> {
            String name = header.getName();
            Block block = places.next();
            if (!name.isEmpty()) {
                Shape shape = Shape.of(header.getDimensions());
                values.put(
                        name,
                        value(header.getType(), shape, header.isComplex(), () -> reader.load(name, shape, block)));
            }
            return false;
        });
        return new Value.Struct(
                Shape.of(1, 1),
                () -> List.copyOf(values.keySet()),
                (name, element) -> Objects.requireNonNull(values.get(name)));
    }

    private MatFile read(Mat5Reader.EntryFilter filter) throws IOException {
        try (Source source = mended.isPresent()
                ? Sources.wrap(mended.get().duplicate())
                : Sources.openStreamingFile(file.toFile())) {
            return Mat5.newReader(source)
                    .disableSubsystemProcessing()
                    .setBufferAllocator(heap)
                    .setEntryFilter(filter)
                    .readMat();
        }
    }

    private Array load(String name, Shape shape, Block block) {
        shape.checkedCount();
        return loaded.computeIfAbsent(name, wanted -> {
            try {
                block.verify(file);
                return read(header -> header.getName().equals(wanted)).getArray(wanted);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static Value value(Array array) {
        return value(
                array.getType(),
                Shape.of(array.getDimensions()),
                array instanceof Matrix matrix && matrix.isComplex(),
                () -> array);
    }

    private static Value value(MatlabType type, Shape shape, boolean complex, Supplier<Array> array) {
        return switch (type) {
            case Cell -> new Value.Cell(shape, i -> value(((Cell) array.get()).<Array>get(i)));
            case Structure ->
                new Value.Struct(
                        shape,
                        () -> ((Struct) array.get()).getFieldNames(),
                        (name, i) -> value(((Struct) array.get()).<Array>get(name, i)));
            case Character ->
                new Value.Text(
                        shape,
                        () -> IntStream.range(0, shape.checkedCount())
                                .mapToDouble(((Char) array.get())::getChar)
                                .toArray());
            case Object, Opaque, Function -> new Value.Other(shape, "object");
            default ->
                complex
                        ? new Value.Other(shape, "complex")
                        : new Value.Numeric(shape, () -> numbers(shape, (Matrix) array.get()));
        };
    }

    private static double[] numbers(Shape shape, Matrix matrix) {
        double[] values = new double[shape.checkedCount()];
        if (matrix instanceof Sparse sparse) {
            sparse.forEach((row, column, real, imaginary) -> values[row + column * shape.rows()] = real);
        } else {
            for (int i = 0; i < values.length; i++) {
                values[i] = matrix.getType() == MatlabType.UInt64
                        ? Numbers.unsigned(matrix.getLong(i))
                        : matrix.getDouble(i);
            }
        }
        return values;
    }
}
