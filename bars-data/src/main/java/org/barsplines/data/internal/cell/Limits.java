package org.barsplines.data.internal.cell;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.barsplines.core.InvalidInputException;

/** How large an input may be. Past these it is refused at once. */
public final class Limits {
    public static final int LINES = 20_000_000;
    public static final int COLUMNS = 10_000;
    public static final int LINE_LENGTH = 4_000_000;
    public static final long UNPACKED_BYTES = 2L << 30;
    public static final int LABELS = 1_000_000;

    /** A generous estimate of the heap that a fit needs for each value that it uses. */
    public static final int BYTES_PER_VALUE = 60;

    private Limits() {}

    public static void checkHeap(long values) {
        long heap = Runtime.getRuntime().maxMemory();
        if (values > heap / BYTES_PER_VALUE) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "more than %,d values do not fit in a heap of %,d MB; give Java more, as in JAVA_OPTS=-Xmx8g",
                    heap / BYTES_PER_VALUE,
                    heap >> 20));
        }
    }

    public static InvalidInputException exceeded(String what, long limit) {
        return new InvalidInputException(String.format(Locale.ROOT, "%s exceeds the limit of %,d", what, limit));
    }

    /** A stream that refuses to give more than so many bytes. */
    public static InputStream bounded(InputStream source, long limit) {
        return new FilterInputStream(source) {
            private long count;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                count += Math.max(0, read);
                if (count > limit) {
                    throw exceeded("the unpacked size in bytes", limit);
                }
                return read;
            }
        };
    }
}
