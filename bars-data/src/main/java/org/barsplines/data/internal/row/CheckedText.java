package org.barsplines.data.internal.row;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;

/** Text within the limits on lines. Skipped lines become blank, so that the others keep their numbers. */
final class CheckedText extends FilterReader {
    /** Follows the text on a line of its own. A quote that is never closed swallows it, which the parser allows. */
    static final String END = "\0";

    private final int skip;
    private boolean tabsAreSpaces;
    private int line = 1;
    private int length;
    private char previous;
    private final Reader ending = new StringReader("\n" + END);

    CheckedText(Reader source, int skip) {
        super(source);
        this.skip = skip;
    }

    int lineCount() {
        return length > 0 ? line : line - 1;
    }

    void readTabsAsSpaces() {
        tabsAreSpaces = true;
    }

    @Override
    public int read(char[] buffer, int offset, int count) throws IOException {
        int read = super.read(buffer, offset, count);
        if (read < 0) {
            return ending.read(buffer, offset, count);
        }
        int kept = offset;
        for (int i = offset; i < offset + read; i++) {
            char c = buffer[i];
            boolean lineEnd = c == '\n' || c == '\r';
            if (lineEnd) {
                length = 0;
                if (!(c == '\n' && previous == '\r') && ++line > Limits.LINES) {
                    throw Limits.exceeded("the number of lines", Limits.LINES);
                }
            } else if (c == 0) {
                throw new InvalidInputException("line " + line + " holds a zero byte, so this is no table, or else it"
                        + " is UTF-16 without a byte-order mark and needs --encoding UTF-16LE or UTF-16BE");
            } else if (++length > Limits.LINE_LENGTH) {
                throw Limits.exceeded("the length of line " + line, Limits.LINE_LENGTH);
            }
            previous = c;
            if (c != '\uFEFF' && (lineEnd || line > skip)) {
                buffer[kept++] = c == '\t' && tabsAreSpaces ? ' ' : c;
            }
        }
        return kept - offset;
    }
}
