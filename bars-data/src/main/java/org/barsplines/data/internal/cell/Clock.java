package org.barsplines.data.internal.cell;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times of day and durations, which count in days as a spreadsheet's do. */
public final class Clock {
    private static final double SECONDS_PER_DAY = 86_400;

    /** Python and pandas put whole days in front, and a sign there applies to them alone. */
    private static final Pattern FORM = Pattern.compile(
            "(?:(?<days>-?\\d{1,6}) days?,? \\+?|(?<minus>-))?(?<hours>\\d{1,9}):(?<minutes>[0-5]\\d)"
                    + "(?::(?<seconds>[0-5]\\d(?:[.,]\\d+)?))?(?:\\h?(?<half>[ap]m))?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern WHOLE_DAYS = Pattern.compile("(-?\\d{1,6}) days?");

    private Clock() {}

    public static boolean looksLikeOne(String cell) {
        return !Double.isNaN(parse(cell));
    }

    /** Returns NaN if the text is neither. */
    public static double parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return parts.usePattern(WHOLE_DAYS).matches() ? Double.parseDouble(parts.group(1)) : Double.NaN;
        }
        double hours = number(parts, "hours");
        if (parts.group("half") != null) {
            hours = hours > 12 ? Double.NaN : hours % 12 + (parts.group("half").equalsIgnoreCase("pm") ? 12 : 0);
        }
        double time = (3600 * hours + 60 * number(parts, "minutes") + number(parts, "seconds")) / SECONDS_PER_DAY;
        return parts.group("minus") == null ? number(parts, "days") + time : -time;
    }

    private static double number(Matcher parts, String name) {
        return parts.group(name) == null
                ? 0
                : Double.parseDouble(parts.group(name).replace(',', '.'));
    }

    /** Hours, minutes and seconds, to the microsecond. */
    public static String format(double days) {
        long micros = Math.round(Math.abs(days) * SECONDS_PER_DAY * 1e6);
        Duration time = Duration.ofSeconds(micros / 1_000_000);
        return String.format(
                        Locale.ROOT,
                        "%s%02d:%02d:%02d.%06d",
                        days < 0 ? "-" : "",
                        time.toHours(),
                        time.toMinutesPart(),
                        time.toSecondsPart(),
                        micros % 1_000_000)
                .replaceFirst("\\.?0*$", "");
    }
}
