package org.barsplines.data;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.barsplines.data.internal.row.Source;

/** What readers of small text files need, and the causes of failures in words. */
public final class FileText {
    static final Charset WINDOWS = Charset.forName("windows-1252");

    private FileText() {}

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
