package org.barsplines.data.internal.row;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.barsplines.data.internal.cell.Cells;

/** Finds the delimiter under which the first lines hold the most numbers and dates, in rows of one length. */
final class DelimiterGuess {
    private static final int CELLS_JUDGED = 30;
    private static final char NO_QUOTE = '\uFFFF';

    private DelimiterGuess() {}

    static Delimiter of(TextRows.Opener opener) throws IOException {
        Delimiter best = Delimiter.COMMA;
        double bestScore = 0;

        for (Delimiter candidate : Delimiter.values()) {
            List<Row> sample = sample(opener, candidate);
            double score = score(sample.stream().filter(row -> !row.comment()).toList(), candidate);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }

        return best;
    }

    /** A stray quote must not hide the right delimiter, so rows whose quotes do not pair up are judged without them. */
    private static List<Row> sample(TextRows.Opener opener, Delimiter delimiter) throws IOException {
        List<Row> sample = new ArrayList<>();
        try (Rows rows = new TextRows(opener, delimiter)) {
            rows.readSample(sample);
        } catch (InvalidInputException e) {
            List<Row> unquoted = new ArrayList<>();
            try (Rows rows = new TextRows(opener, delimiter, NO_QUOTE)) {
                rows.readSample(unquoted);
            }
            return score(unquoted, delimiter) > score(sample, delimiter) ? unquoted : sample;
        }
        return sample;
    }

    private static double score(List<Row> rows, Delimiter delimiter) {
        int usual = Row.usualWidth(rows);
        double score = 0;
        for (Row row : rows) {
            List<String> cells = row.cells().subList(0, Math.min(row.width(), CELLS_JUDGED));
            long values = cells.stream().filter(Cells::isValue).count();
            double share = (double) values
                    / Math.max(
                            1,
                            cells.stream()
                                    .filter(cell -> !Cells.isMissing(cell))
                                    .count());
            // Spaces also occur inside labels, and splitting those turns up numbers that are no cells.
            share *= delimiter == Delimiter.SPACE && share < 1 ? 0.6 : 1;
            // Ragged rows count too, though less: one line for each trial is a table of its own kind.
            score += row.width() == usual ? share : share / 2;
            // Between equally good readings, prefer one that splits every line, the header too.
            score += row.width() == usual && usual > 1 ? 0.001 : 0;
        }
        return score;
    }
}
