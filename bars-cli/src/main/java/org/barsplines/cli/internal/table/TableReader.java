package org.barsplines.cli.internal.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.barsplines.core.InvalidInputException;

/** Reads the columns that a command chooses from any supported kind of file. */
public final class TableReader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final ReadOptions options;
    private final InputStream standardInput;
    private final Consumer<String> notes;

    /** Notes tell how a file was understood; they are no cause for concern. */
    public TableReader(ReadOptions options, InputStream standardInput, Consumer<String> notes) {
        this.options = options;
        this.standardInput = standardInput;
        this.notes = notes;
    }

    /** A reader for a side file, to which the options for the data do not apply. */
    public TableReader withDefaults() {
        return new TableReader(new ReadOptions(), standardInput, notes);
    }

    /** Turns the records of a file into a table. */
    @FunctionalInterface
    private interface Parser {
        Table parse(Rows rows, String source, Consumer<String> notes) throws IOException;
    }

    /** Reads a file, or standard input for "-". Every fault is an {@link InvalidInputException} that names it. */
    public Table read(String file, Consumer<ColumnChoice> choose) {
        return read(
                file,
                (rows, source, found) -> new TableParser(options, source, found).parse(sample(rows), rows, choose));
    }

    /**
     * Reads a table of events, which may have no rows, or a line of times for each trial as the parts "trial" and "x".
     *
     * @param ragged whether it is the latter; empty to detect that
     */
    public Table readEvents(String file, Optional<Boolean> ragged, Consumer<ColumnChoice> choose) {
        return read(file, (rows, source, found) -> {
            List<Row> sample = sample(rows);
            if (ragged.orElseGet(() -> RaggedParser.suits(sample))) {
                found.accept("read each line as the times of one trial; --time reads a column instead");
                return RaggedParser.parse(sample, rows, options, source);
            }
            TableParser parser = new TableParser(options, source, found);
            return sample.stream().filter(row -> !row.comment()).limit(2).count() < 2 && !Layout.hasValues(sample)
                    ? parser.empty(sample, choose)
                    : parser.parse(sample, rows, choose);
        });
    }

    private static List<Row> sample(Rows rows) throws IOException {
        List<Row> sample = new ArrayList<>();
        Layout.readSample(rows, sample);
        return sample;
    }

    private Table read(String file, Parser parser) {
        String name = file.equals("-") ? "standard input" : file;
        try (Source source = Source.of(file, standardInput)) {
            try {
                return read(source, name, StandardCharsets.UTF_8, parser);
            } catch (CharacterCodingException e) {
                if (options.encoding == null) {
                    notes.accept(name + " is not UTF-8, so it is read as Windows-1252; --encoding names another");
                }
                return read(source, name, WINDOWS, parser);
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InvalidInputException(name + ": " + describe(e));
        }
    }

    private Table read(Source source, String name, Charset charset, Parser parser) throws IOException {
        List<String> found = new ArrayList<>();
        try (Rows rows = source.rows(options, charset, found::add)) {
            Table table = parser.parse(rows, name, found::add);
            found.forEach(note -> notes.accept(name + ": " + note));
            return table;
        }
    }

    /** A small text file in any of the encodings that tables may have. */
    public static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
        String text = new String(bytes, Source.markedEncoding(start).orElse(StandardCharsets.UTF_8));
        return (text.contains("\uFFFD") ? new String(bytes, WINDOWS) : text).replace("\uFEFF", "");
    }

    /** The cause of a failure to read or write a file, in a user's words. */
    public static String describe(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (error instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (error instanceof CharacterCodingException) {
            return "this is not text in the expected character set; name the right one with --encoding";
        }
        if (error instanceof EOFException || error instanceof ZipException) {
            return "the compressed data are cut short or damaged";
        }
        return error instanceof FileSystemException failure && failure.getReason() != null
                ? failure.getReason()
                : String.valueOf(error.getMessage());
    }
}
