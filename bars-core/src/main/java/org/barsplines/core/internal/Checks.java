package org.barsplines.core.internal;

import java.util.Locale;
import java.util.function.DoublePredicate;
import org.barsplines.core.InvalidInputException;

/** Argument checks, written so that NaN fails every one. */
public final class Checks {
    private Checks() {}

    public static void require(boolean condition, String format, Object... arguments) {
        if (!condition) {
            throw new InvalidInputException(String.format(Locale.ROOT, format, arguments));
        }
    }

    public static int inRange(String name, int value, int min, int max) {
        require(value >= min, "%s must be at least %d, but is %d", name, min, value);
        require(value <= max, "%s must be at most %d, but is %d", name, max, value);
        return value;
    }

    public static int atLeast(String name, int value, int min) {
        return inRange(name, value, min, Integer.MAX_VALUE);
    }

    public static double positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), "%s must be positive and finite, but is %s", name, value);
        return value;
    }

    public static double level(double level) {
        require(level > 0 && level < 1, "level must lie strictly between 0 and 1, but is %s", level);
        return level;
    }

    public static void sameLength(String name, double[] values, int expected) {
        if (values.length != expected) {
            throw new InvalidInputException(name + " must have " + expected + " values, but has " + values.length);
        }
    }

    /** Returns a copy of values that all obey the rule. */
    public static double[] each(String name, double[] values, DoublePredicate rule, String wording) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i]) || !rule.test(values[i])) {
                throw new InvalidInputException(name, i, "must be " + wording + ", but is " + values[i]);
            }
        }
        return values.clone();
    }

    public static double[] allFinite(String name, double[] values) {
        return each(name, values, value -> true, "a finite number");
    }

    public static double[] allPositive(String name, double[] values) {
        return each(name, values, value -> value > 0, "positive and finite");
    }
}
