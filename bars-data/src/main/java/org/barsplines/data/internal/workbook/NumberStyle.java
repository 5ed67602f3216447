package org.barsplines.data.internal.workbook;

import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.barsplines.data.Unit;
import org.barsplines.data.internal.cell.Clock;
import org.jspecify.annotations.Nullable;

/** What a cell's format shows its number to be. POI's own test does not tell a date from a time. */
enum NumberStyle {
    PLAIN,
    DATE,
    CLOCK,
    /** A date in some languages, and a time of day in others. */
    EITHER;

    /** The standard's own formats of dates, with the East Asian and Thai ones. */
    private static final Pattern DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[01]|36|5[01478]|7[1-47]|81");

    private static final Pattern CLOCKS = Pattern.compile("1[89]|2[01]|3[23]|4[5-7]|7[5689]|80");
    private static final Pattern DATES_OR_CLOCKS = Pattern.compile("3[45]|5[2356]");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].");
    private static final Pattern LIKE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    /** The code is null for a format that the workbook does not spell out. */
    static NumberStyle of(long id, @Nullable String code) {
        if (code != null) {
            String bare = LITERALS.matcher(code).replaceAll("");
            return bare.matches("(?is).*([dy]|mmm).*") ? DATE : bare.matches("(?is).*[hms]]?:[ms].*") ? CLOCK : PLAIN;
        }
        String number = Long.toString(id);
        return DATES.matcher(number).matches()
                ? DATE
                : CLOCKS.matcher(number).matches()
                        ? CLOCK
                        : DATES_OR_CLOCKS.matcher(number).matches() ? EITHER : PLAIN;
    }

    /** The number as a clean CSV would spell it. */
    String text(double number, boolean from1904) {
        if (this == DATE || (this == EITHER && number >= 1)) {
            // POI stops at the workbook's first day, but LibreOffice counts back from it.
            double back = Math.min(0, Math.floor(number));
            return DateUtil.getLocalDateTime(number - back, from1904)
                    .plusDays(back < 0 && !from1904 ? (long) back - 1 : (long) back)
                    .toString();
        }
        if (this != PLAIN) {
            return Clock.format(number);
        }
        // A further zero keeps 1.234 from being read as thousands.
        String plain = Unit.NUMBER.format(number);
        return plain.length() <= 8 && LIKE_THOUSANDS.matcher(plain).matches() ? plain + "0" : plain;
    }
}
