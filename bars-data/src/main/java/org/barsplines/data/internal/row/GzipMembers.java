package org.barsplines.data.internal.row;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Unpacks every member of a gzip file. The JDK's stream takes a damaged later member for the end of the file. */
final class GzipMembers extends InputStream {
    private final BufferedInputStream packed;
    private InputStream member;

    GzipMembers(BufferedInputStream packed) throws ZipException {
        this.packed = packed;
        try {
            member = nextMember();
        } catch (IOException e) {
            throw new ZipException(e.getMessage());
        }
    }

    private InputStream nextMember() throws IOException {
        return new GzipCompressorInputStream(packed);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws ZipException {
        try {
            int read = member.read(buffer, offset, length);
            while (read < 0 && hasMore()) {
                member = nextMember();
                read = member.read(buffer, offset, length);
            }
            return read;
        } catch (IOException e) {
            throw new ZipException(e.getMessage());
        }
    }

    /** Zeros may pad a file to a whole block, but nothing may follow them. */
    private boolean hasMore() throws IOException {
        packed.mark(1);
        int next = packed.read();
        if (next > 0) {
            packed.reset();
            return true;
        }
        while (next == 0) {
            next = packed.read();
        }
        if (next > 0) {
            throw new ZipException("data after padding");
        }
        return false;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public void close() throws IOException {
        member.close();
    }
}
