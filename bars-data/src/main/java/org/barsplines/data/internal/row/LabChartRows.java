package org.barsplines.data.internal.row;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.jspecify.annotations.Nullable;

/** A LabChart export as one table. Each block has a preamble and its own clock, so several get a column "block". */
final class LabChartRows implements Rows {
    static final String OPENING = "Interval=";

    private static final String TITLES = "ChannelTitle=";

    private final Rows text;
    private final List<String> names = new ArrayList<>();
    private final Deque<Row> ready = new ArrayDeque<>();
    private int blocks;
    private int block;

    LabChartRows(TextRows.Opener opener, Delimiter delimiter) throws IOException {
        try (Rows all = new TextRows(opener, delimiter)) {
            survey(all);
        }
        text = new TextRows(opener, delimiter);
    }

    private void survey(Rows all) throws IOException {
        List<String> channels = List.of();
        int firstLine = 1;
        for (Row row = all.next(); row != null; row = all.next()) {
            if (row.cell(0).equals(OPENING)) {
                blocks++;
            } else if (row.cell(0).equals(TITLES)) {
                List<String> titles = row.cells().subList(1, row.width());
                if (blocks > 1 && !titles.equals(channels)) {
                    throw new InvalidInputException("line " + row.line()
                            + " names other channels than the block above it; export the blocks apart");
                }
                channels = titles;
            } else if (names.isEmpty() && !isPreamble(row)) {
                int width = withoutRemark(row).size();
                int clocks = channels.isEmpty() ? 1 : width - channels.size();
                for (int column = 0; column < width; column++) {
                    int channel = column - Math.max(0, clocks);
                    names.add(
                            channel < 0
                                    ? (column == 0 ? "time" : "")
                                    : channel < channels.size() ? channels.get(channel) : "");
                }
                firstLine = row.line();
            }
        }
        ready.add(new Row(firstLine - 1, labelled(names, "block"), false));
    }

    private static boolean isPreamble(Row row) {
        return row.cell(0).endsWith("=");
    }

    /** A remark follows the values of the row at which it was made. */
    private static List<String> withoutRemark(Row row) {
        return row.cells().subList(0, row.width()).stream()
                .takeWhile(cell -> !cell.matches("#[*\\d].*"))
                .toList();
    }

    private List<String> labelled(List<String> cells, String label) {
        List<String> all = new ArrayList<>(cells);
        if (blocks > 1 && cells.size() == names.size()) {
            all.add(label);
        }
        return all;
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (Row row = ready.isEmpty() ? text.next() : null; row != null; row = ready.isEmpty() ? text.next() : null) {
            block += row.cell(0).equals(OPENING) ? 1 : 0;
            if (!isPreamble(row)) {
                List<String> cells = row.width() > names.size() ? withoutRemark(row) : row.cells();
                ready.add(new Row(
                        row.line(),
                        labelled(
                                cells.subList(0, Math.min(cells.size(), Math.max(names.size(), row.width()))),
                                "#" + block),
                        row.comment()));
            }
        }
        return ready.poll();
    }

    @Override
    public Optional<String> warning(List<Integer> used) {
        return blocks < 2 || used.contains(names.size())
                ? Optional.empty()
                : Optional.of("the file's " + blocks
                        + " blocks, each with its own clock, are pooled; --by block fits them apart");
    }

    @Override
    public int lineCount() {
        return text.lineCount();
    }

    @Override
    public @Nullable Delimiter delimiter() {
        return text.delimiter();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
