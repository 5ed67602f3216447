package org.barsplines.analysis.internal.poisson;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Bins of whole months, such as quarters and years, whose lengths differ.
 *
 * @param months in each bin
 * @param namedByEnd whether a bin's date is its last day, and not one in its first month
 */
record CalendarBins(int months, boolean namedByEnd) {
    /** Finds them in dates that all fall on one day of the month, or all on its last. */
    static Optional<CalendarBins> of(Column x) {
        if (!x.unit().isTime() || !Arrays.stream(x.values()).allMatch(day -> day == Math.rint(day))) {
            return Optional.empty();
        }
        int firstDay = x.values().length == 0 ? 0 : date(x.values()[0]).getDayOfMonth();
        boolean ends = Arrays.stream(x.values()).allMatch(day -> date(day + 1).getDayOfMonth() == 1);
        if (!ends && !Arrays.stream(x.values()).allMatch(day -> date(day).getDayOfMonth() == firstDay)) {
            return Optional.empty();
        }
        int step = Arrays.stream(x.values())
                .mapToInt(day ->
                        (int) ChronoUnit.MONTHS.between(YearMonth.from(date(x.values()[0])), YearMonth.from(date(day))))
                .reduce(0, ArithmeticUtils::gcd);
        return step == 0 ? Optional.empty() : Optional.of(new CalendarBins(step, ends));
    }

    static Optional<CalendarBins> read(Node saved) {
        return saved.isPresent()
                ? Optional.of(new CalendarBins(
                        (int) saved.get("months").number(),
                        saved.get("namedByEnd").flag()))
                : Optional.empty();
    }

    Map<String, Object> json() {
        return Json.object("months", months, "namedByEnd", namedByEnd);
    }

    private static LocalDate date(double day) {
        return LocalDate.ofEpochDay((long) Math.floor(day));
    }

    /** The length of the bin that has this date. */
    double days(double day) {
        LocalDate start = date(day).withDayOfMonth(1).minusMonths(namedByEnd ? months - 1 : 0);
        return (double) ChronoUnit.DAYS.between(start, start.plusMonths(months));
    }
}
