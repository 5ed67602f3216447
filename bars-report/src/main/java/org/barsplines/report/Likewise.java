package org.barsplines.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the warnings of many groups or units, so that each kind is said once. */
public final class Likewise {
    /** Warnings that begin with so many of the same words, but for their figures, are of one kind. */
    private static final int WORDS_COMPARED = 5;

    private static final int NAMED = 3;

    private final Map<List<String>, List<Map.Entry<String, String>>> byKind = new LinkedHashMap<>();

    /** Starts with none. */
    public Likewise() {}

    public void add(String name, String warning) {
        List<String> kind = Arrays.stream(warning.split(" ", WORDS_COMPARED + 1))
                .limit(WORDS_COMPARED)
                .map(word -> word.matches(".*\\d.*") ? "" : word)
                .toList();
        byKind.computeIfAbsent(kind, added -> new ArrayList<>()).add(Map.entry(name, warning));
    }

    /** The first of each kind, with the names of a few others that have it. */
    public List<String> said() {
        return byKind.values().stream().map(Likewise::said).toList();
    }

    private static String said(List<Map.Entry<String, String>> alike) {
        String first = alike.get(0).getKey() + ": " + alike.get(0).getValue();
        List<String> others =
                alike.stream().map(Map.Entry::getKey).distinct().skip(1).toList();
        return others.isEmpty()
                ? first
                : first.replaceFirst("\\.$", "") + ". Likewise "
                        + String.join("; ", others.subList(0, Math.min(NAMED, others.size())))
                        + (others.size() > NAMED ? "; and " + (others.size() - NAMED) + " more" : "");
    }
}
