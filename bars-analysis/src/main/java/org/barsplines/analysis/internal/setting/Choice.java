package org.barsplines.analysis.internal.setting;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Unit;

/**
 * The value of an option of the form NAME:A,B.
 *
 * @param option the option's name
 * @param text its value
 * @param forms the forms it may take, for messages
 */
public record Choice(String option, String text, String forms) {
    /** The value of a setting of this form. */
    public static Choice of(Setting<String> setting, Settings settings, String forms) {
        return new Choice("--" + setting.name(), settings.get(setting), forms);
    }

    /** The two numbers of a setting, if it has a value. */
    public static Optional<double[]> pair(Setting<String> setting, Settings settings) {
        return settings.find(setting).map(text -> pair("--" + setting.name(), text, Unit.NUMBER));
    }

    private static double[] pair(String option, String text, Unit unit) {
        return new Choice(option, text, "two values with a comma between them").parse(text, unit, 2);
    }

    public static Domain range(String option, String text, Unit unit) {
        double[] ends = pair(option, text, unit);
        if (!(ends[0] < ends[1])) {
            throw new InvalidInputException(option + " must have its lower end first, but is '" + text + "'");
        }
        return new Domain(ends[0], ends[1]);
    }

    public String name() {
        return text.split(":", 2)[0].toLowerCase(Locale.ROOT);
    }

    public String argument() {
        return text.contains(":") ? text.split(":", 2)[1] : "";
    }

    public double[] numbers(Unit unit) {
        return numbers(unit, argument().split(",", -1).length);
    }

    public double[] numbers(Unit unit, int count) {
        return parse(argument(), unit, count);
    }

    public int whole(int index, int count) {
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

    public InvalidInputException refusal() {
        return new InvalidInputException(option + " must be " + forms + ", but is '" + text + "'");
    }
}
