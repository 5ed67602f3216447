package org.barsplines.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.barsplines.data.Data;

/**
 * The standard streams.
 *
 * @param in where DATA comes from if it is "-"
 * @param out results only
 * @param err progress, notes, warnings and errors
 */
public record Terminal(InputStream in, OutputStream out, PrintStream err) {
    /** The table in a file, or in standard input for "-". */
    public Data data(String name, boolean quiet) {
        return (name.equals("-") ? Data.of("standard input", in) : Data.of(Path.of(name)))
                .onNote(quiet ? note -> {} : this::note);
    }

    public void print(String text) throws IOException {
        out.write((harmless(text) + "\n").getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    public void note(String text) {
        err.println(harmless(text).replace('\n', ' '));
    }

    public void warn(String text) {
        note("warning: " + text);
    }

    public void error(String text) {
        note("error: " + text);
    }

    /** A column's name must not be able to send escape sequences. */
    private static String harmless(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }
}
