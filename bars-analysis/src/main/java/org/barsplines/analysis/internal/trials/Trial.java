package org.barsplines.analysis.internal.trials;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barsplines.data.Unit;

/** A trial of a table, named by one column or by several, and sorted in the order of recording. */
record Trial(List<Part> parts) implements Comparable<Trial> {
    /** With this share of a run of numbers present, the absent ones are taken for trials without events. */
    private static final double MOSTLY = 2 / 3.0;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.0*)?|-?\\d{1,9}\\.\\d{1,6}");
    private static final Pattern COUNTER = Pattern.compile("\\d{1,9}");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** One column's label, and its place in that column's order. */
    record Part(String label, double rank, boolean isCounter) {}

    /** The parts for a column's labels, and whether their order is more than that of first appearance. */
    record Naming(List<Part> parts, boolean ordered) {
        static Naming of(List<String> labels) {
            if (labels.stream().allMatch(NUMBER.asMatchPredicate()) && spellsEachNumberOneWay(labels)) {
                List<String> plain = labels.stream()
                        .map(label -> Unit.NUMBER.format(Double.parseDouble(label)))
                        .toList();
                boolean counters = plain.stream().allMatch(COUNTER.asMatchPredicate());
                return new Naming(
                        plain.stream()
                                .map(label -> new Part(label, Double.parseDouble(label), counters))
                                .toList(),
                        true);
            }
            // Labels such as t9 and t10 differ only in their figures.
            boolean alike = labels.stream()
                            .map(label -> DIGITS.matcher(label).replaceAll("0"))
                            .distinct()
                            .count()
                    == 1;
            Map<String, String> keys = new HashMap<>();
            List<String> order = new ArrayList<>(labels);
            if (alike) {
                order.sort(Comparator.comparing(label -> keys.computeIfAbsent(label, Naming::lengthsBeforeFigures)));
            }
            Map<String, Part> parts = new HashMap<>();
            order.forEach(label -> parts.put(label, new Part(label, parts.size(), false)));
            return new Naming(labels.stream().map(parts::get).toList(), alike);
        }

        /** 2 and 2.0 are one trial, but 1.1 and 1.10 may be two. */
        private static boolean spellsEachNumberOneWay(List<String> labels) {
            return labels.stream().map(Double::valueOf).distinct().count()
                    == labels.stream()
                            .map(label -> label.replaceFirst("\\.0*$", ""))
                            .distinct()
                            .count();
        }

        private static String lengthsBeforeFigures(String label) {
            return DIGITS.matcher(label)
                    .replaceAll(run -> "9".repeat(run.group().length()) + "0" + run.group());
        }
    }

    String label() {
        return String.join("/", parts.stream().map(Part::label).toList());
    }

    /** All but the last part: the session or block. */
    List<Part> block() {
        return parts.subList(0, parts.size() - 1);
    }

    private Part last() {
        return parts.get(parts.size() - 1);
    }

    private Trial numbered(int number) {
        List<Part> changed = new ArrayList<>(block());
        changed.add(new Part(String.valueOf(number), number, true));
        return new Trial(changed);
    }

    @Override
    public int compareTo(Trial other) {
        int order = 0;
        for (int i = 0; order == 0 && i < parts.size(); i++) {
            order = Double.compare(parts.get(i).rank(), other.parts.get(i).rank());
        }
        return order;
    }

    /**
     * The numbers that are missing from some trials' run in each block, if most of the run is there and none of the
     * file's other trials falls within it.
     */
    static List<Trial> gaps(NavigableSet<Trial> own, NavigableSet<Trial> file) {
        List<Trial> gaps = new ArrayList<>();
        if (own.isEmpty() || !own.first().last().isCounter()) {
            return gaps;
        }
        for (List<Trial> block : grouped(own, Trial::block).values()) {
            Trial first = block.get(0);
            Trial last = block.get(block.size() - 1);
            int highest = (int) last.last().rank();
            int lowest = (int) first.last().rank();
            Trial before = file.lower(first);
            boolean opens = before == null || !before.block().equals(first.block());
            int from = opens && block.size() >= MOSTLY * highest ? Math.min(1, lowest) : lowest;
            if (block.size() >= MOSTLY * (highest - from + 1)
                    && file.subSet(first, true, last, true).size() == block.size()) {
                IntStream.rangeClosed(from, highest)
                        .mapToObj(first::numbered)
                        .filter(trial -> !own.contains(trial))
                        .forEach(gaps::add);
            }
        }
        return gaps;
    }

    /** Items by a key, in order of first appearance. */
    static <T, K> Map<K, List<T>> grouped(Collection<T> items, Function<T, K> key) {
        Map<K, List<T>> groups = new LinkedHashMap<>();
        items.forEach(
                item -> groups.computeIfAbsent(Objects.requireNonNull(key.apply(item)), added -> new ArrayList<>())
                        .add(item));
        return groups;
    }
}
