package org.barsplines.data;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Clock;
import org.barsplines.data.internal.cell.Dates;
import org.barsplines.data.internal.cell.Numbers;

/** What a column's numbers stand for. Dates and timestamps are days since 1970. */
public enum Unit {
    NUMBER,
    DATE,
    TIMESTAMP,
    UTC_TIMESTAMP,
    /** The natural logarithms of numbers, which are shown and given as the numbers themselves. */
    LOGARITHM;

    private static final double MICROS_PER_DAY = 86_400e6;

    public boolean isTime() {
        return this != NUMBER && this != LOGARITHM;
    }

    /** The unit for points that fall between those of a column. */
    public Unit finer() {
        return this == DATE ? TIMESTAMP : this;
    }

    /** A cell for a result file: a number, or a date in ISO 8601. */
    public Object cell(double value) {
        return isTime() ? format(value) : (Object) shown(value);
    }

    /** The number that a value stands for. It is rounded so that the logarithm of 10 gives 10 again. */
    public double shown(double value) {
        double number = this == LOGARITHM ? Math.exp(value) : value;
        return this == LOGARITHM && Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(14)).doubleValue()
                : number;
    }

    /** The shortest text that reads back as the value; times are kept to the microsecond. */
    public String format(double value) {
        if (this == LOGARITHM) {
            return NUMBER.format(shown(value));
        }
        if (this == NUMBER) {
            return value == Math.rint(value) && Math.abs(value) < 1e15
                    ? Long.toString((long) value)
                    : NumberOutput.toString(value, true);
        }
        long micros = Math.round(value * MICROS_PER_DAY);
        LocalDateTime time = LocalDateTime.ofEpochSecond(
                Math.floorDiv(micros, 1_000_000), 1000 * Math.floorMod(micros, 1_000_000), ZoneOffset.UTC);
        return this == DATE
                ? time.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + (this == UTC_TIMESTAMP ? "Z" : "");
    }

    /** Reads an option's value in this unit; a date must have its year first. */
    public double parse(String option, String text) {
        String trimmed = Cells.trim(text);
        double value = isTime()
                ? new Dates(DateOrder.YMD, false).parse(trimmed)
                : Clock.looksLikeOne(trimmed) ? Clock.parse(trimmed) : Numbers.parse(trimmed, '.');
        if (this == LOGARITHM && !(value > 0)) {
            throw new InvalidInputException(
                    option + " needs positive numbers with --log-x, but has " + Cells.quote(text));
        }
        if (Double.isNaN(value)) {
            throw new InvalidInputException(option + " needs " + (isTime() ? "a date such as 2024-12-31" : "a number")
                    + ", but has " + Cells.quote(text));
        }
        return this == LOGARITHM ? Math.log(value) : value;
    }
}
