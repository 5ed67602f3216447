package org.barsplines.cli.curve;

import java.util.Arrays;
import java.util.Locale;
import org.barsplines.cli.table.Unit;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;

/**
 * The value of an option of the form NAME:A,B.
 *
 * @param option the option's name
 * @param text its value
 * @param forms the forms it may take, for messages
 */
record Choice(String option, String text, String forms) {
    static Domain range(String option, String text, Unit unit) {
        double[] ends = new Choice(option, text, "A,B").parse(text, unit, 2);
        if (!(ends[0] < ends[1])) {
            throw new InvalidInputException(option + " must have its lower end first, but is '" + text + "'");
        }
        return new Domain(ends[0], ends[1]);
    }

    String name() {
        return text.split(":", 2)[0].toLowerCase(Locale.ROOT);
    }

    String argument() {
        return text.contains(":") ? text.split(":", 2)[1] : "";
    }

    double[] numbers(Unit unit) {
        return numbers(unit, argument().split(",", -1).length);
    }

    double[] numbers(Unit unit, int count) {
        return parse(argument(), unit, count);
    }

    int whole(int index, int count) {
        double value = numbers(Unit.NUMBER, count)[index];
        if (value != (int) value) {
            throw refusal();
        }
        return (int) value;
    }

    private double[] parse(String list, Unit unit, int count) {
        String[] parts = list.split(",", -1);
        if (list.isEmpty() || parts.length != count) {
            throw refusal();
        }
        return Arrays.stream(parts)
                .mapToDouble(part -> unit.parse(option, part))
                .toArray();
    }

    InvalidInputException refusal() {
        return new InvalidInputException(option + " must be " + forms + ", but is '" + text + "'");
    }
}
