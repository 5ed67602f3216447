package org.barsplines.data.internal.row;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.workbook.SheetRows;
import org.mozilla.universalchardet.UniversalDetector;
import org.slf4j.LoggerFactory;

/** A file or a stream that can be read from its start as often as needed, unpacked if it is gzip. */
public final class Source implements Closeable {
    private static final String ZIP = "PK\u0003\u0004";
    private static final String OLE = "\u00D0\u00CF\u0011\u00E0";

    private final Path file;
    private final boolean temporary;
    private final long limit;

    private Source(Path file, boolean temporary, long limit) {
        this.file = file;
        this.temporary = temporary;
        this.limit = limit;
    }

    /** A file, a folder or a pipe, of at most so many bytes when it is read as a stream. */
    public static Source of(Path file, long limit) throws IOException {
        if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
            try (InputStream pipe = Files.newInputStream(file)) {
                return spool(pipe, limit);
            }
        }
        return new Source(file, false, limit);
    }

    public static Source spool(InputStream stream, long limit) throws IOException {
        Path copy = Files.createTempFile("bars-input", "");
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            Limits.bounded(stream, limit).transferTo(out);
        }
        return new Source(copy, true, limit);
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
            return Limits.bounded(gzip ? new GzipMembers(in) : in, limit);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The character set that the bytes suggest. */
    public Charset charset() throws IOException {
        try (InputStream in = open()) {
            return Charset.forName(Objects.requireNonNullElse(UniversalDetector.detectCharset(in), "UTF-8"));
        } catch (UnsupportedCharsetException e) {
            throw new CharacterCodingException();
        }
    }

    /** The text, which fails on bytes that are not of this character set. */
    public Reader text(Charset charset) throws IOException {
        return new InputStreamReader(open(), charset.newDecoder());
    }

    /** Opens the records. */
    public Rows rows(ReadOptions options, Consumer<String> notes) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("this is a folder, not a data file; a Phy folder has spike_times.npy");
        }
        byte[] head;
        try (InputStream in = open()) {
            head = in.readNBytes(256);
            // Unpacking is far quicker than parsing, so a file that is damaged or past the limit is refused at once.
            in.transferTo(OutputStream.nullOutputStream());
        }
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (start.startsWith(ZIP) || start.startsWith(OLE)) {
            return new SheetRows(file, start.startsWith(ZIP), options, notes);
        }
        Charset charset = options.encoding() != null ? options.encoding() : charset();
        if (options.encoding() == null && !charset.name().matches("UTF.*|US-ASCII")) {
            notes.accept("read the text as " + charset + "; --encoding names another character set");
        }
        String opening = new String(head, charset).replace("\uFEFF", "");
        int skip = options.skip() > 0 ? options.skip() : axonPreamble(opening);
        TextRows.Opener opener = () -> new CheckedText(text(charset), skip);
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

    /** A refusal of ours that a library has wrapped in its own exception, or else one with this message. */
    public static InvalidInputException refusal(Throwable failure, String otherwise) {
        InvalidInputException own = ExceptionUtils.throwableOfType(failure, InvalidInputException.class);
        if (own == null) {
            LoggerFactory.getLogger(Source.class).debug("{}", ExceptionUtils.getRootCauseMessage(failure), failure);
        }
        return own == null ? new InvalidInputException(otherwise) : own;
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
