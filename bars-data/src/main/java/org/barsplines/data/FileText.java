package org.barsplines.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.barsplines.data.internal.row.Source;

/** What readers of small text files need, and the causes of failures in words. */
public final class FileText {
    private static final int LARGEST = 1 << 20;

    private FileText() {}

    /** A small text file, such as one of parameters, in any of the encodings that tables may have. */
    public static String read(Path file) throws IOException {
        try (Source source = Source.of(file, LARGEST);
                Reader text = source.text(source.charset())) {
            StringWriter all = new StringWriter();
            text.transferTo(all);
            return all.toString().replace("\uFEFF", "");
        }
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
