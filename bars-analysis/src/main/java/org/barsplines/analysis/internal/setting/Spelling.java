package org.barsplines.analysis.internal.setting;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The known name that the fewest edits make of a typed one, in any case; the later of equals. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String nearest = null;
        int fewest = Integer.MAX_VALUE;
        for (String name : known) {
            int edits = edits(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (edits <= fewest) {
                fewest = edits;
                nearest = name;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Letters left out cost least, so that an abbreviation finds its long name. */
    private static int edits(String typed, String known) {
        int[] row = IntStream.rangeClosed(0, known.length()).toArray();
        for (int i = 0; i < typed.length(); i++) {
            int diagonal = row[0];
            row[0] += 3;
            for (int j = 1; j < row.length; j++) {
                int swapped = diagonal + (typed.charAt(i) == known.charAt(j - 1) ? 0 : 3);
                diagonal = row[j];
                row[j] = Math.min(swapped, Math.min(row[j] + 3, row[j - 1] + 1));
            }
        }
        return row[known.length()];
    }
}
