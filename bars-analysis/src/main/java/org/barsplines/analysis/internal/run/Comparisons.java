package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.report.Listing;
import org.barsplines.report.Wording;

/** All pairs of all groups of a run, judged as one family of tests. */
final class Comparisons {
    /** Up to so many pairs each get a table of their own. */
    private static final int MOST_IN_FULL = 6;

    private static final int STRETCHES_WIDTH = 64;

    private final List<String> byColumns;
    private final List<Comparison> pairs;
    private final FalseDiscovery control;

    Comparisons(List<String> byColumns, List<Comparison> pairs, double level) {
        this.byColumns = byColumns;
        this.pairs = pairs;
        control = new FalseDiscovery(pairs.stream().mapToDouble(Comparison::p).toArray(), level);
    }

    FalseDiscovery control() {
        return control;
    }

    /** comparisons.csv, if there are any. */
    Optional<Sheet> sheet() {
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        IntFunction<Sheet> line = i -> {
            Comparison pair = pairs.get(i);
            Map<String, Object> cells = Json.object("first", pair.first(), "second", pair.second());
            cells.putAll(verdict(i));
            cells.put("stretches", pair.stretches());
            cells.putAll(pair.figures());
            return new Sheet(List.copyOf(cells.keySet()), 1, row -> List.copyOf(cells.values()))
                    .prefixed(byColumns, pair.group());
        };
        return Optional.of(new Sheet(
                line.apply(0).columns(), pairs.size(), i -> line.apply(i).row(0)));
    }

    private Map<String, Object> verdict(int i) {
        return Json.object("p", pairs.get(i).p(), "q", control.q(i), "differs", control.found(i));
    }

    List<Map<String, Object>> summary() {
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> {
                    Comparison pair = pairs.get(i);
                    Map<String, Object> fields = Json.object("group", byColumns.isEmpty() ? null : pair.group());
                    fields.putAll(pair.summary());
                    fields.putAll(verdict(i));
                    return fields;
                })
                .toList();
    }

    /** The verdict on one pair, in a sentence or two. */
    String words(int i) {
        Comparison pair = pairs.get(i);
        String both = pair.first() + " and " + pair.second();
        if (Double.isNaN(pair.p())) {
            return both + " share no range of x.";
        }
        String outcome = control.found(i)
                ? " differ"
                : control.foundAlone(i) ? " differ only before allowing for the other pairs" : " do not clearly differ";
        return both + outcome + " (" + control.figures(i) + ")"
                + (pair.stretches().isEmpty() ? "." : ": " + pair.stretches() + ".");
    }

    /** A table for each pair, if they are few. */
    List<Listing> inFull() {
        return pairs.size() > MOST_IN_FULL
                ? List.of()
                : IntStream.range(0, pairs.size()).mapToObj(this::inFull).toList();
    }

    private Listing inFull(int i) {
        Comparison pair = pairs.get(i);
        List<List<String>> rows = new ArrayList<>(pair.listing().rows());
        if (!Double.isNaN(pair.p())) {
            rows.add(List.of("tail probability, p", Wording.probability(pair.p()), ""));
            if (control.tested() > 1) {
                rows.add(List.of("q, among all pairs", Wording.probability(control.q(i)), ""));
            }
        }
        return new Listing(pair.listing().title(), pair.listing().columns(), rows);
    }

    /** Those tables, or else one with a line for each of the clearest differences. */
    List<Listing> listings(int most) {
        if (pairs.size() <= MOST_IN_FULL) {
            return inFull();
        }
        return List.of(new Listing(
                pairs.size() > most ? "The " + most + " clearest differences; all are in comparisons.csv" : "Pairs",
                Stream.concat(byColumns.stream(), Stream.of("first", "second", "p", "q", "stretches"))
                        .toList(),
                IntStream.range(0, pairs.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> pairs.get(i).p()))
                        .limit(most)
                        .map(this::line)
                        .toList()));
    }

    private List<String> line(int i) {
        Comparison pair = pairs.get(i);
        List<String> cells = new ArrayList<>(pair.group());
        cells.addAll(List.of(
                pair.first(),
                pair.second(),
                Wording.probability(pair.p()),
                Wording.probability(control.q(i)),
                shortened(pair.stretches())));
        return cells;
    }

    private static String shortened(String stretches) {
        int cut = Math.max(stretches.lastIndexOf(", ", STRETCHES_WIDTH), stretches.lastIndexOf("; ", STRETCHES_WIDTH));
        return stretches.length() > STRETCHES_WIDTH && cut > 0 ? stretches.substring(0, cut) + " and more" : stretches;
    }
}
