package org.barsplines.data.internal.matlab;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;

/**
 * Where one variable lies in a file of version 5 to 7. The library notices neither a file that is cut short within a
 * variable that it passes over, nor a wrong checksum.
 */
record Block(long start, long length, boolean compressed) {
    static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int COMPRESSED = 15;

    static List<Block> of(Path file) throws IOException {
        List<Block> blocks = new ArrayList<>();
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(HEADER - 2);
            boolean swapped = in.read() == 'I';
            for (long at = HEADER; at + TAG <= in.length(); ) {
                in.seek(at);
                int type = swapped ? Integer.reverseBytes(in.readInt()) : in.readInt();
                long length = Integer.toUnsignedLong(swapped ? Integer.reverseBytes(in.readInt()) : in.readInt());
                blocks.add(new Block(at + TAG, length, type == COMPRESSED));
                at += TAG + length;
                if (at > in.length() || length == 0) {
                    throw new InvalidInputException("the file is cut short or damaged: a variable has a wrong length");
                }
            }
        }
        return blocks;
    }

    /** Unpacks it only to test its checksum. */
    void verify(Path file) throws IOException {
        if (!compressed) {
            return;
        }
        try (InputStream in = Files.newInputStream(file);
                InputStream unpacked = new InflaterInputStream(in)) {
            in.skipNBytes(start);
            Limits.bounded(unpacked, Limits.UNPACKED_BYTES).transferTo(OutputStream.nullOutputStream());
        } catch (ZipException | EOFException e) {
            throw new InvalidInputException("the compressed data are cut short or damaged");
        }
    }
}
