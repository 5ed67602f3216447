package org.barsplines.cli.internal.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine;

/** Reads x and y from bytes, as the curve commands do. */
final class Reading {
    private Reading() {}

    static Table of(byte[] bytes, String... options) {
        ReadOptions parsed = new ReadOptions();
        new CommandLine(parsed).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options);
        return new TableReader(parsed, new ByteArrayInputStream(bytes), note -> {})
                .read("-", choice -> choice.addXAndY(null, null, "y"));
    }

    static Table of(String text, String... options) {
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
