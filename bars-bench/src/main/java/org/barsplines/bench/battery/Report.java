package org.barsplines.bench.battery;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.battery.Measure.Pair;
import org.jspecify.annotations.Nullable;

/** The battery's table, with the notes that follow it. */
final class Report {
    private static final List<String> COLUMNS = List.of(
            "design",
            "sets",
            "error",
            "÷ baseline",
            "÷ mgcv",
            "covered, %",
            "− baseline",
            "− mgcv",
            "converged, %",
            "− baseline",
            "seconds",
            "÷ baseline",
            "÷ mgcv");

    private final PrintWriter out;
    private @Nullable Markdown table;
    private final List<String> notes = new ArrayList<>();

    Report(PrintWriter out) {
        this.out = out;
    }

    /** Prints a method's row. All entries are of the same design and the same data. */
    void row(String label, List<Entry> ours, List<Entry> baseline, List<Entry> peers) {
        List<Score> scores = succeeded(ours);
        List<Pair> withBaseline = pairs(ours, baseline);
        List<Pair> withPeer = Entry.PEERS.stream()
                .map(smooth -> pairs(ours, Entry.by(smooth, peers)))
                // A smooth gains nothing by failing on the hard sets.
                .min(Comparator.<List<Pair>>comparingInt(pairs -> -pairs.size())
                        .thenComparingDouble(Report::theirError))
                .orElseThrow();
        List<String> cells = new ArrayList<>(List.of(label, outOf(scores.size(), ours.size())));
        for (Measure measure : Measure.values()) {
            cells.add(measure.cell(scores));
            cells.add(measure.comparison(withBaseline));
            if (measure != Measure.CONVERGED) {
                cells.add(measure.comparison(withPeer));
            }
        }
        if (table == null) {
            table = new Markdown(out, COLUMNS);
        }
        table.row(cells);
        noteIfPartial(label, "the baseline", withBaseline.size(), scores.size());
        noteIfPartial(label, "mgcv", withPeer.size(), scores.size());
        for (String smooth : Entry.PEERS) {
            List<Entry> tried = Entry.by(smooth, peers);
            if (!tried.isEmpty() && succeeded(tried).isEmpty()) {
                note(label + ": the peer's smooth " + smooth + " fitted none of these sets, which may be too small"
                        + " for it; or R lacks its package.");
            }
        }
    }

    static String outOf(int succeeded, int tried) {
        return (succeeded < tried ? succeeded + " of " : "") + tried;
    }

    private static List<Score> succeeded(List<Entry> entries) {
        return entries.stream()
                .map(Entry::score)
                .filter(score -> !score.failed())
                .toList();
    }

    private static List<Pair> pairs(List<Entry> ours, List<Entry> theirs) {
        return ours.stream()
                .flatMap(one -> theirs.stream()
                        .filter(other -> other.set() == one.set())
                        .map(other -> new Pair(one.score(), other.score())))
                .filter(pair -> !pair.ours().failed() && !pair.theirs().failed())
                .toList();
    }

    private static double theirError(List<Pair> pairs) {
        return Measure.ERROR.mean(pairs.stream().map(Pair::theirs).toList()).value();
    }

    private void noteIfPartial(String label, String other, int paired, int sets) {
        if (paired > 0 && paired < sets) {
            note(label + ": " + other + " has a result for only " + paired + " of these " + sets + " sets.");
        }
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    void finish() {
        out.println();
        if (table != null) {
            out.println("Each comparison is paired on the same sets, ± its standard error. Stored times come from"
                    + " another run, and perhaps another machine.");
        }
        notes.forEach(note -> out.println("- " + note));
        out.flush();
    }
}
