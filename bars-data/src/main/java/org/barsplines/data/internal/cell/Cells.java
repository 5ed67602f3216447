package org.barsplines.data.internal.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of a single cell is. */
public final class Cells {
    /** Stands for a workbook's formula that has no result. No file can hold this text. */
    public static final String UNCALCULATED = "\0=";

    private static final Set<String> MISSING = Set.of("", "NA", "NAN", "-NAN", "#N/A", "N/A", "<NA>", "NULL", "NAT");

    private static final Pattern MARK = Pattern.compile(
            "\\*+|\\.{1,3}|[-\u2013\u2014\u2212]+|[?:]|n\\.a\\.?|none|nil|missing", Pattern.CASE_INSENSITIVE);

    private Cells() {}

    /** Whether it is missing, or has one of the marks that say so among numbers but may be labels elsewhere. */
    public static boolean lacksNumber(String cell) {
        return isMissing(cell)
                || (!Character.isDigit(cell.charAt(cell.length() - 1))
                        && MARK.matcher(cell).matches());
    }

    public static boolean isMissing(String cell) {
        return cell.isEmpty()
                || (cell.length() <= 4
                        && !Character.isDigit(cell.charAt(cell.length() - 1))
                        && MISSING.contains(cell.toUpperCase(Locale.ROOT)));
    }

    /** Whether the cell is a number, a date or a time under some reading. */
    public static boolean isValue(String cell) {
        return !Double.isNaN(Numbers.parse(cell, '.'))
                || !Double.isNaN(Numbers.parse(cell, ','))
                || Dates.looksLikeOne(cell)
                || Clock.looksLikeOne(cell)
                || cell.equals(UNCALCULATED);
    }

    /** Removes spaces of every kind from both ends, with the invisible marks that editors leave. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /** The form in which two names are equal if they differ only in case, spacing or the encoding of accents. */
    public static String fold(String name) {
        return Normalizer.normalize(trim(name), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ");
    }

    /** A cell as a message shows it: short, and without control characters. */
    public static String quote(String cell) {
        String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** A number with its noun, as in "1 cell" and "2 cells". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
