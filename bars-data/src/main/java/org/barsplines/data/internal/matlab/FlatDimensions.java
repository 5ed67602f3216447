package org.barsplines.data.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.barsplines.data.internal.cell.Limits;

/**
 * R writes a vector with one dimension, where the library insists on two. Elements are padded to eight bytes, so there
 * is room for a second length of 1. R does not compress, so compressed variables are not searched.
 */
final class FlatDimensions {
    private static final int TAG = 8;
    private static final int INT32 = 5;
    private static final int MATRIX = 14;
    /** From an array's tag to that of its dimensions, past its flags. */
    private static final int TO_DIMENSIONS = 3 * TAG;

    private FlatDimensions() {}

    /** The file's bytes with two dimensions for every array; empty if it has them already. */
    static Optional<ByteBuffer> mended(Path file) throws IOException {
        if (Files.size(file) > Integer.MAX_VALUE) {
            return Optional.empty();
        }
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
            bytes.order(bytes.get(Block.HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            List<Integer> flat = new ArrayList<>();
            for (Block block : Block.of(file)) {
                find(bytes, (int) block.start() - TAG, flat);
            }
            if (flat.isEmpty()) {
                return Optional.empty();
            }
            Limits.checkHeap(bytes.capacity() / Double.BYTES);
            ByteBuffer copy = ByteBuffer.allocate(bytes.capacity())
                    .order(bytes.order())
                    .put(bytes)
                    .flip();
            flat.forEach(tag -> copy.putInt(tag + Integer.BYTES, TAG).putInt(tag + TAG + Integer.BYTES, 1));
            return Optional.of(copy);
        }
    }

    /** Collects the tags of single dimensions in an element and all that it holds, and returns where it ends. */
    private static int find(ByteBuffer bytes, int at, List<Integer> flat) {
        // A short element keeps its length and its data within its tag.
        int length = bytes.getInt(at) >>> Short.SIZE == 0 ? bytes.getInt(at + Integer.BYTES) : 0;
        int end = Math.addExact(at + TAG, Math.toIntExact(Integer.toUnsignedLong(length)));
        if (bytes.getInt(at) == MATRIX && length > TO_DIMENSIONS) {
            if (bytes.getInt(at + TO_DIMENSIONS) == INT32
                    && bytes.getInt(at + TO_DIMENSIONS + Integer.BYTES) == Integer.BYTES) {
                flat.add(at + TO_DIMENSIONS);
            }
            for (int inner = at + TAG; inner < end; ) {
                inner = find(bytes, inner, flat);
            }
        }
        return end + (-length & (TAG - 1));
    }
}
