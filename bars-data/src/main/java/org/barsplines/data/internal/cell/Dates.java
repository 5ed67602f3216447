package org.barsplines.data.internal.cell;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.barsplines.data.DateOrder;
import org.barsplines.data.Unit;
import org.jspecify.annotations.Nullable;

/** Reads dates and timestamps as days since 1970, under one assumed order of day, month and year. */
public final class Dates {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final List<String> MONTHS =
            List.of("january february march april may june july august september october november december".split(" "));
    private static final Pattern FORM = Pattern.compile(
            "(\\d{1,4}|[a-z]{3,9})[-/. ] ?(\\d{1,4}|[a-z]{3,9})(?:[-/., ] ?(\\d{1,4})\\.?)?"
                    + "(?:(?:t|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?\\h?([ap]m)?"
                    + " ?(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);

    /** 20241231, perhaps with a time. The range of years keeps most plain numbers out. */
    private static final Pattern COMPACT =
            Pattern.compile("(1[89]\\d\\d|2[01]\\d\\d)(\\d\\d)(\\d\\d)(?:[T_](\\d\\d)(\\d\\d)(\\d\\d)?(Z?))?");

    private static final Pattern PERIOD = Pattern.compile(
            "(?<year>\\d{4})[-/ ]?(?<kind>[wqm])(?<number>\\d\\d?)(?:-?(?<day>[1-7]))?", Pattern.CASE_INSENSITIVE);
    private static final Pattern QUARTER_FIRST = Pattern.compile("(?i)(q\\d)[-/ ]?(\\d{4})");

    private final DateOrder order;
    private final boolean shortYears;
    private boolean sawTime;
    private @Nullable Boolean zoned;

    /** Years of two figures are read only if allowed, and then as 1969 to 2068. */
    public Dates(DateOrder order, boolean shortYears) {
        this.order = order;
        this.shortYears = shortYears;
    }

    public static boolean looksLikeOne(String cell) {
        return cell.length() >= 6
                && cell.length() < 60
                && Arrays.stream(DateOrder.values())
                        .anyMatch(order -> !Double.isNaN(new Dates(order, true).parse(cell)));
    }

    /**
     * One date from its year, month, day, hour and so on, or from a day and a time of day; empty if a part is missing.
     */
    public static String joined(List<String> parts) {
        if (parts.stream().anyMatch(Cells::lacksNumber)) {
            return "";
        }
        if (parts.size() == 2 && parts.get(1).contains(":")) {
            String day = parts.get(0).replaceFirst("[T ]00:00(:00)?$", "");
            return COMPACT.matcher(day).replaceFirst("$1-$2-$3") + " " + parts.get(1);
        }
        StringBuilder text = new StringBuilder(parts.get(0).replaceFirst("\\.0*$", ""));
        for (int i = 1; i < parts.size(); i++) {
            text.append("--T::".charAt(i - 1))
                    .append(parts.get(i).replaceFirst("\\.0*$", "").replaceFirst("^\\d\\b", "0$0"));
        }
        return text + (parts.size() == 4 ? ":00" : "");
    }

    /** What the cells read so far were. */
    public Unit unit() {
        return Boolean.TRUE.equals(zoned) ? Unit.UTC_TIMESTAMP : sawTime ? Unit.TIMESTAMP : Unit.DATE;
    }

    /** Returns NaN if the text is no date, or if it has a time zone where earlier cells had none or the reverse. */
    public double parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() && !parts.reset(spelledOut(text)).matches()) {
            return Double.NaN;
        }
        try {
            double seconds =
                    date(parts.group(1), parts.group(2), parts.group(3)).toEpochDay() * SECONDS_PER_DAY;
            String zone = parts.group(8);
            if (zoned != null && zoned != (zone != null)) {
                return Double.NaN;
            }
            zoned = zone != null;
            if (zone != null && !Character.isLetter(zone.charAt(0))) {
                seconds -= ZoneOffset.of(zone).getTotalSeconds();
            }
            return (seconds + (parts.group(4) == null ? 0 : secondOfDay(parts))) / SECONDS_PER_DAY;
        } catch (DateTimeException | NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** A compact date, or the first day of a week, month or quarter, in the usual form; empty if it is none. */
    private static String spelledOut(String text) {
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return compact.replaceFirst("$1-$2-$3"
                    + (compact.group(4) == null ? "" : compact.group(6) == null ? "T$4:$5$7" : "T$4:$5:$6$7"));
        }
        Matcher period = PERIOD.matcher(QUARTER_FIRST.matcher(text).replaceFirst("$2$1"));
        if (!period.matches()) {
            return "";
        }
        String year = period.group("year");
        int number = Integer.parseInt(period.group("number"));
        String day = period.group("day");
        if (!period.group("kind").equalsIgnoreCase("w")) {
            return day != null
                    ? ""
                    : year + "-" + (period.group("kind").equalsIgnoreCase("q") ? 3 * number - 2 : number);
        }
        // The fourth of January always lies in the first week.
        LocalDate inFirstWeek = LocalDate.of(Integer.parseInt(year), 1, 4);
        return IsoFields.WEEK_OF_WEEK_BASED_YEAR.rangeRefinedBy(inFirstWeek).isValidValue(number)
                ? inFirstWeek
                        .plusWeeks(number - 1L)
                        .with(DayOfWeek.of(day == null ? 1 : Integer.parseInt(day)))
                        .toString()
                : "";
    }

    private double secondOfDay(Matcher parts) {
        int hour = Integer.parseInt(parts.group(4));
        if (parts.group(7) != null) {
            hour = hour > 12 ? -1 : hour % 12 + (parts.group(7).equalsIgnoreCase("pm") ? 12 : 0);
        }
        double second =
                parts.group(6) == null ? 0 : Double.parseDouble(parts.group(6).replace(',', '.'));
        double total = LocalTime.of(hour, Integer.parseInt(parts.group(5)), (int) second)
                        .toSecondOfDay()
                + second % 1;
        sawTime |= total > 0;
        return total;
    }

    private LocalDate date(String first, String second, @Nullable String third) {
        boolean yearFirst = first.length() == 4 && !isName(first);
        if (third == null) {
            String year = yearFirst ? first : second;
            if (year.length() != 4) {
                throw new DateTimeException("a month needs a full year");
            }
            return date(year, yearFirst ? second : first, 1);
        }
        if (yearFirst || (order == DateOrder.YMD && third.length() < 4)) {
            return date(first, second, Integer.parseInt(third));
        }
        if (isName(first) || (!isName(second) && order == DateOrder.MDY)) {
            return date(third, first, Integer.parseInt(second));
        }
        if (order == DateOrder.YMD && !isName(second)) {
            throw new DateTimeException("the year is not first");
        }
        return date(third, second, Integer.parseInt(first));
    }

    private LocalDate date(String year, String month, int day) {
        int number = Integer.parseInt(year);
        if (year.length() == 2 && shortYears) {
            number += number < 69 ? 2000 : 1900;
        } else if (year.length() != 4) {
            throw new DateTimeException("the year is not in full");
        }
        String name = month.toLowerCase(Locale.ROOT);
        int monthNumber = isName(month)
                ? 1
                        + IntStream.range(0, 12)
                                .filter(i -> MONTHS.get(i).startsWith(name))
                                .findFirst()
                                .orElse(-1)
                : Integer.parseInt(month);
        return LocalDate.of(number, monthNumber, day);
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }
}
