package org.barsplines.data.internal.row;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.xlsx.SheetRows;

/** A file or a stream that can be read from its start as often as needed, unpacked if it is gzip. */
public final class Source implements Closeable {
    private final Path file;
    private final boolean temporary;

    private Source(Path file, boolean temporary) {
        this.file = file;
        this.temporary = temporary;
    }

    public static Source of(Path file) throws IOException {
        if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
            try (InputStream pipe = Files.newInputStream(file)) {
                return spool(pipe);
            }
        }
        return new Source(file, false);
    }

    public static Source spool(InputStream stream) throws IOException {
        Path copy = Files.createTempFile("bars-input", "");
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            Limits.bounded(stream, Limits.UNPACKED_BYTES).transferTo(out);
        }
        return new Source(copy, true);
    }

    /** Where the bytes are until it is closed. */
    public Path path() {
        return file;
    }

    private InputStream open() throws IOException {
        BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
        try {
            in.mark(2);
            boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            return gzip ? Limits.bounded(new GzipMembers(in), Limits.UNPACKED_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Opens the records, reading text that marks no encoding of its own with the given one. */
    public Rows rows(ReadOptions options, Charset unmarked, Consumer<String> notes) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("this is a folder, not a data file; a Phy folder has spike_times.npy");
        }
        if (Files.size(file) > Limits.UNPACKED_BYTES) {
            throw Limits.exceeded("the size in bytes", Limits.UNPACKED_BYTES);
        }
        byte[] head;
        try (InputStream in = open()) {
            head = in.readNBytes(256);
        }
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\u0003\u0004")) {
            return new SheetRows(file, options, notes);
        }
        if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new InvalidInputException(
                    "this is an old .xls or a protected workbook; save it as plain .xlsx or CSV");
        }
        Charset charset = options.encoding() != null
                ? options.encoding()
                : markedEncoding(start).orElse(unmarked);
        IntFunction<TextRows.Opener> skipping =
                lines -> () -> new CheckedText(new InputStreamReader(open(), charset.newDecoder()), lines);
        String opening = new String(head, charset).replace("\uFEFF", "");
        TextRows.Opener opener = skipping.apply(options.skip() > 0 ? options.skip() : axonPreamble(opening));
        Delimiter delimiter = options.delimiter() != null ? options.delimiter() : DelimiterGuess.of(opener);
        return options.skip() == 0 && opening.startsWith(LabChartRows.OPENING)
                ? new LabChartRows(opener, delimiter)
                : new TextRows(opener, delimiter);
    }

    /** The number of lines above the names in Axon text, whose second line counts its other records; otherwise 0. */
    private static int axonPreamble(String opening) {
        Matcher counts = Pattern.compile("ATF[\\h,]+[\\d.]+[\\h,]*\\R\\h*(\\d{1,6})[\\h,]+\\d")
                .matcher(opening);
        return counts.lookingAt() ? 2 + Integer.parseInt(counts.group(1)) : 0;
    }

    public static Optional<Charset> markedEncoding(String start) {
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return Optional.of(StandardCharsets.UTF_8);
        }
        if (start.startsWith("\u00FF\u00FE\0\0") || start.startsWith("\0\0\u00FE\u00FF")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows in the zero byte beside each figure.
        for (int parity = 0; parity < 2; parity++) {
            int zeros = 0;
            for (int i = parity; i < start.length(); i += 2) {
                zeros += start.charAt(i) == 0 ? 1 : 0;
            }
            if (zeros > start.length() / 3) {
                return Optional.of(parity == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
