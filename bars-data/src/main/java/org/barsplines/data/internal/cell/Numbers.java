package org.barsplines.data.internal.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;

/** Reads numbers with either decimal mark. Stricter than Java, which takes 1f and 0x1p3 for numbers. */
public final class Numbers {
    private static final int LONGEST = 400;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([,'\\u2019\\u00A0\\u202F\\u2009 ])\\d{3}(\\1\\d{3})*(\\.\\d*)?");

    private Numbers() {}

    /** Returns NaN unless the text is a finite number with this decimal mark, and perhaps groups of thousands. */
    public static double parse(String text, char mark) {
        // A comma at either end is a delimiter beside an empty cell.
        if (text.length() > LONGEST || text.startsWith(",") || text.endsWith(",")) {
            return Double.NaN;
        }
        if (isSimple(text, mark)) {
            return NumberInput.parseDouble(mark == '.' ? text : text.replace(',', '.'), true);
        }
        String usual = (mark == '.'
                        ? text
                        : text.replace('.', '\0').replace(',', '.').replace('\0', ','))
                .replace('\u2212', '-');
        double value = Double.NaN;
        if (PLAIN.matcher(usual).matches()) {
            value = Double.parseDouble(usual.replace('d', 'e').replace('D', 'e'));
        } else if (GROUPED.matcher(usual).matches()) {
            value = Double.parseDouble(usual.replaceAll("[^-\\d.]", ""));
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** The value of 64 bits without a sign. */
    public static double unsigned(long bits) {
        return bits < 0 ? bits + 0x1p64 : (double) bits;
    }

    /** The usual case, which needs no regular expression: a minus sign, digits and one mark. */
    private static boolean isSimple(String text, char mark) {
        int digits = 0;
        int marks = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != mark || ++marks > 1) {
                return false;
            }
        }
        return digits > 0 && digits < 100;
    }
}
