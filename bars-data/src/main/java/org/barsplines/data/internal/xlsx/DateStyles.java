package org.barsplines.data.internal.xlsx;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which styles of a workbook show a number as a date, and the date that it then is. */
final class DateStyles {
    /** The standard's own formats, with the East Asian and Thai ones. */
    private static final Pattern BUILT_IN = Pattern.compile("1[4-7]|22|2[7-9]|3[01]|36|5[01478]|7[1-47]|81");
    /** Dates in some languages, and times of day in others. */
    private static final Pattern DATE_OR_TIME = Pattern.compile("3[45]|5[2356]");

    private static final long MILLIS_PER_DAY = 86_400_000;
    /** The count from 1900 includes a 29 February that never was. */
    private static final int FALSE_LEAP_DAY = 60;

    /** For each style, the least number that is a date. */
    private final List<Double> firstDates = new ArrayList<>();

    private final boolean from1904;

    DateStyles(boolean from1904) {
        this.from1904 = from1904;
    }

    void read(Xml xml) {
        Map<String, String> codes = new HashMap<>();
        while (xml.advanceWithin("")) {
            if (xml.name().equals("numFmt")) {
                codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
            } else if (xml.name().equals("cellXfs")) {
                while (xml.advanceWithin("cellXfs")) {
                    if (xml.name().equals("xf")) {
                        String id = xml.attribute("numFmtId");
                        firstDates.add(firstDate(id, codes.get(id)));
                    }
                }
            }
        }
    }

    private static double firstDate(String id, @Nullable String code) {
        boolean date = code == null
                ? BUILT_IN.matcher(id).matches()
                : code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "").matches("(?is).*([dy]|mmm).*");
        return date
                ? Double.NEGATIVE_INFINITY
                : code == null && DATE_OR_TIME.matcher(id).matches() ? 1 : Double.POSITIVE_INFINITY;
    }

    boolean isDate(int style, double number) {
        return style < firstDates.size() && number >= firstDates.get(style);
    }

    /** In ISO 8601. */
    String date(double days) {
        LocalDate origin = from1904
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, days >= 0 && days <= FALSE_LEAP_DAY ? 31 : 30);
        return origin.atStartOfDay()
                .plus(Duration.ofMillis(Math.round(days * MILLIS_PER_DAY)))
                .toString();
    }
}
