package org.barsplines.data;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;

/** Reads x and y from bytes, as the curve commands do. */
final class Reading {
    private Reading() {}

    static Table of(byte[] bytes) {
        return of(bytes, data -> data);
    }

    static Table of(byte[] bytes, UnaryOperator<Data> options) {
        return options.apply(Data.of("standard input", new ByteArrayInputStream(bytes)))
                .read(choice -> choice.addXAndY(null, null, "y"));
    }

    static Table of(String text) {
        return of(text, data -> data);
    }

    static Table of(String text, UnaryOperator<Data> options) {
        return of(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static byte[] gzip(byte[] bytes, int repeats) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (int i = 0; i < repeats; i++) {
                out.write(bytes);
            }
        }
        return packed.toByteArray();
    }
}
