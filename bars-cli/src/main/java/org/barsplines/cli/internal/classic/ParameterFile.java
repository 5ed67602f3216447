package org.barsplines.cli.internal.classic;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.FileText;
import org.barsplines.data.Unit;

/** A file of lines {@code SET name = value}. A faulty value is reported with its line when it is asked for. */
final class ParameterFile {
    private static final Pattern SETTING = Pattern.compile("(?i)SET\\s+([^\\s=]+)\\s*=\\s*(\\S.*?)(?:\\s+#.*)?");

    private final String source;
    private final Map<Parameter, String> values = new EnumMap<>(Parameter.class);
    private final Map<Parameter, Integer> lines = new EnumMap<>(Parameter.class);

    private ParameterFile(String source) {
        this.source = source;
    }

    static ParameterFile defaults() {
        return new ParameterFile("the defaults");
    }

    static ParameterFile read(String file, Consumer<String> warnings) {
        ParameterFile parameters = new ParameterFile(file);
        int number = 0;
        boolean ended = false;
        for (String raw : text(file).split("\r\n|\r|\n", -1)) {
            String line = raw.replace('\u00A0', ' ').strip();
            number++;
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (ended) {
                warnings.accept(file + ": line " + number + " and the rest follow END, and are ignored");
                break;
            }
            ended = line.equalsIgnoreCase("END");
            if (!ended) {
                parameters.add(line, number, warnings);
            }
        }
        if (parameters.values.isEmpty()) {
            warnings.accept(file + " sets no parameter, so all have their defaults");
        }
        return parameters;
    }

    private static String text(String file) {
        try {
            return FileText.read(Path.of(file));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InvalidInputException(file + ": " + FileText.describe(e));
        }
    }

    private void add(String line, int number, Consumer<String> warnings) {
        String place = source + ": line " + number;
        Matcher setting = SETTING.matcher(line);
        if (!setting.matches()) {
            throw new InvalidInputException(place + " must be 'SET name = value', but is '"
                    + line.substring(0, Math.min(60, line.length())) + "'");
        }
        String name = setting.group(1);
        Parameter parameter = Parameter.named(name);
        if (parameter == null) {
            warnings.accept(place + ": the unknown parameter " + name + " is ignored; did you mean "
                    + Parameter.nearest(name) + "?");
            return;
        }
        String value = setting.group(2).replaceFirst("^\"(.*)\"$", "$1");
        String earlier = values.put(parameter, value);
        if (earlier != null && !earlier.equals(value)) {
            warnings.accept(place + " replaces the " + parameter.key + " of line " + lines.get(parameter));
        }
        lines.put(parameter, number);
    }

    boolean has(Parameter parameter) {
        return values.containsKey(parameter);
    }

    String text(Parameter parameter) {
        return values.getOrDefault(parameter, parameter.usual);
    }

    /** The value in lower case, which must be one of these. */
    String choice(Parameter parameter, String... choices) {
        String value = text(parameter).toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(value)) {
            throw refusal(parameter, String.join(" or ", choices));
        }
        return value;
    }

    boolean flag(Parameter parameter) {
        return choice(parameter, "true", "false").equals("true");
    }

    double number(Parameter parameter) {
        return Unit.NUMBER.parse(place(parameter), text(parameter));
    }

    /** A number above 0 and below a limit. */
    double positive(Parameter parameter, double limit, String rule) {
        double value = number(parameter);
        if (!(value > 0 && value < limit)) {
            throw refusal(parameter, rule);
        }
        return value;
    }

    /** Wrappers write 1e+05 and 200.0 too. */
    int whole(Parameter parameter, int min, int max) {
        double value = number(parameter);
        if (value != Math.rint(value) || value < min || value > max) {
            throw refusal(parameter, "a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    InvalidInputException refusal(Parameter parameter, String rule) {
        return new InvalidInputException(place(parameter) + " must be " + rule + ", but is " + text(parameter));
    }

    private String place(Parameter parameter) {
        return source + (has(parameter) ? ": line " + lines.get(parameter) : "") + ": " + parameter.key;
    }
}
