package org.barsplines.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Numbers;

/** The distinct labels of a column. The Unicode forms of one label are one, spelled as it first was. */
final class Labels {
    private static final Pattern LAST_PUNCTUATION = Pattern.compile("[.,;:!\u3001\u3002\\s]+$");
    private static final int PAIRS_NAMED = 3;

    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> spellings = new ArrayList<>();

    static String canonical(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFC);
    }

    int codeOf(String label) {
        Integer known = codes.get(label);
        return known != null
                ? known
                : codes.computeIfAbsent(canonical(label), added -> {
                    spellings.add(label);
                    return spellings.size() - 1;
                });
    }

    int size() {
        return spellings.size();
    }

    List<String> spellings() {
        return List.copyOf(spellings);
    }

    /** Names the labels that differ only in case, width, closing punctuation or the spelling of a number. */
    static Optional<String> nearTwins(Column column) {
        Map<Object, String> seen = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String label : column.labels()) {
            String twin = seen.putIfAbsent(essence(label), label);
            if (twin != null) {
                pairs.add(Cells.quote(twin) + " and " + Cells.quote(label));
            }
        }
        return pairs.isEmpty()
                ? Optional.empty()
                : Optional.of("column " + Cells.quote(column.name())
                        + " has labels that look alike but are kept apart: "
                        + String.join(", ", pairs.subList(0, Math.min(PAIRS_NAMED, pairs.size())))
                        + (pairs.size() > PAIRS_NAMED ? " and more" : "")
                        + "; if they are one, spell them alike");
    }

    private static Object essence(String label) {
        double number = Numbers.parse(label, '.');
        String bare = Double.isNaN(number)
                ? LAST_PUNCTUATION.matcher(Cells.fold(label)).replaceFirst("")
                : label;
        number = Numbers.parse(bare, '.');
        // Long serial numbers differ by less than a double shows.
        return Double.isNaN(number) || bare.length() > 15 ? (bare.isEmpty() ? label : bare) : (Object) (number + 0.0);
    }
}
