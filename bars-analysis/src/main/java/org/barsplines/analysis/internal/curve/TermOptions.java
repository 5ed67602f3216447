package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.term.Form;
import org.barsplines.core.term.Terms;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;

/** The settings that name the terms of a curve model. */
public final class TermOptions {
    public static final Setting<String> PERIOD = Setting.text(
            "period", "P", "The curve repeats after P, or after a year, week or day. COL=P,... says so of any curves.");

    private static final Setting<List<String>> COVARIATES =
            Setting.columns("covariates", "Columns that enter linearly beside the curve. One of text is a factor.");
    private static final Setting<List<String>> CATEGORICAL =
            Setting.columns("categorical", "Covariates whose numbers are labels.");
    private static final Setting<List<String>> SMOOTHS =
            Setting.columns("smooths", "Columns that each add a free-knot curve of their own.");
    static final Setting<String> SEASON = Setting.text(
            "season", "P", "The curve is a trend plus a cycle of this period: a number, year, week or day.");
    private static final Setting<String> MONOTONE =
            Setting.text("monotone", "WAY", "The curve only goes up, or down. COL=up,... says so of any curves.");

    private static final Setting<String> SUBJECT = Setting.column(
            "subject",
            "Column that names the animal, patient or trial. The curve is the population's, and each departs from it.");

    private static final Map<String, Double> DAYS = Map.of("year", 365.2425, "week", 7.0, "day", 1.0);

    private final Settings settings;

    public TermOptions(Settings settings) {
        this.settings = settings;
    }

    /** A model's own settings, and then these. */
    public static List<Setting<?>> after(Setting<?>... own) {
        return Stream.<Setting<?>>concat(
                        Arrays.stream(own),
                        Stream.of(COVARIATES, CATEGORICAL, SMOOTHS, PERIOD, SEASON, MONOTONE, SUBJECT, LogX.SETTING))
                .toList();
    }

    /** Reads the terms' columns, and then those that a model chooses. */
    public Table read(Data data, Consumer<ColumnChoice> others) {
        Table table = LogX.apply(
                data.read(choice -> {
                    Covariates.choose(choice, settings.get(COVARIATES), settings.get(CATEGORICAL));
                    for (String name : settings.get(SMOOTHS)) {
                        int column = choice.header().find("--smooths", name);
                        choice.add(
                                Smooth.ROLE + choice.header().name(column), column, ColumnChoice.Kind.NUMBER_OR_DATE);
                    }
                    choice.addIfGiven(Subjects.ROLE, "--subject", settings.orNull(SUBJECT), ColumnChoice.Kind.LABEL);
                    others.accept(choice);
                    ForgottenSubject.choose(choice);
                }),
                settings);
        // So that a setting is refused once, and not for each group.
        curves(table);
        return table;
    }

    /** The CSV files of a fit. */
    public List<String> sheetNames() {
        List<String> names = new ArrayList<>(List.of("fitted.csv", "curve.csv"));
        if (!settings.get(SMOOTHS).isEmpty() || settings.isGiven(SEASON)) {
            names.add(TermAccount.SHEET);
        }
        if (settings.isGiven(SUBJECT)) {
            names.add(SubjectCurves.SHEET);
        }
        return names;
    }

    /** The terms of some rows. */
    public Terms of(Table table) {
        Terms terms = curves(table);
        for (Map.Entry<String, double[]> term :
                Covariates.of(table).terms(table).entrySet()) {
            terms = terms.covariate(term.getKey(), term.getValue());
        }
        return table.has(Subjects.ROLE) ? terms.subjects(Subjects.codes(table)) : terms;
    }

    private Terms curves(Table table) {
        List<Column> inputs = new ArrayList<>(List.of(table.column("x")));
        inputs.addAll(table.columns(Smooth.ROLE));
        Map<Integer, String> periods = byCurve(PERIOD, inputs);
        Map<Integer, String> ways = byCurve(MONOTONE, inputs);
        IntFunction<Form> form = curve -> new Form(
                periods.containsKey(curve) ? period("--period", periods.get(curve), inputs.get(curve)) : 0,
                ways.containsKey(curve) ? direction(ways.get(curve)) : 0);
        Terms terms = Terms.curve(form.apply(0));
        if (settings.isGiven(SEASON)) {
            terms = terms.season(period("--season", settings.get(SEASON), inputs.get(0)));
        }
        for (int curve = 1; curve < inputs.size(); curve++) {
            terms = terms.smooth(inputs.get(curve).name(), inputs.get(curve).values(), form.apply(curve));
        }
        return terms;
    }

    /** The items of a setting, by the place of the curve that each names. One without a name is for that in x. */
    private Map<Integer, String> byCurve(Setting<String> setting, List<Column> inputs) {
        Map<Integer, String> values = new HashMap<>();
        for (String item :
                settings.find(setting).map(text -> text.split(",", -1)).orElse(new String[0])) {
            int sign = item.lastIndexOf('=');
            String name = item.substring(0, Math.max(0, sign)).strip();
            int curve = sign < 0 ? 0 : curveNamed(name, inputs);
            if (curve < 0) {
                throw new InvalidInputException("--" + setting.name() + " names '" + name + "', but the curves are in "
                        + inputs.stream().map(Column::name).collect(Collectors.joining(", "))
                        + "; add it to --smooths");
            }
            if (values.put(curve, item.substring(sign + 1).strip()) != null) {
                throw new InvalidInputException("--" + setting.name() + " has two values for the curve in "
                        + inputs.get(curve).name() + "; give others as COL=VALUE");
            }
        }
        return values;
    }

    private int curveNamed(String name, List<Column> inputs) {
        int asGiven = settings.get(SMOOTHS).indexOf(name);
        return asGiven >= 0
                ? asGiven + 1
                : IntStream.range(0, inputs.size())
                        .filter(curve -> inputs.get(curve).name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(-1);
    }

    private static int direction(String text) {
        int way = List.of("down", "", "up").indexOf(text.toLowerCase(Locale.ROOT)) - 1;
        if (Math.abs(way) != 1) {
            throw new InvalidInputException("--monotone must be up or down, but is '" + text + "'");
        }
        return way;
    }

    /** A period in a column's own unit, which for dates is the day. */
    public static double period(String option, String text, Column column) {
        Double days = DAYS.get(text.toLowerCase(Locale.ROOT));
        if (column.unit() == Unit.LOGARITHM) {
            throw new InvalidInputException(option + " cannot go with --log-x");
        }
        if (days != null && !column.unit().isTime()) {
            throw new InvalidInputException(option + " " + text + " needs dates, but '" + column.name()
                    + "' holds numbers; give the period in their unit");
        }
        double period = days != null ? days : Unit.NUMBER.parse(option, text);
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InvalidInputException(option + " must be positive, but is " + text);
        }
        return period;
    }

    /** How a period in a column would be given. */
    static String spelled(double period, double error, Column column) {
        return DAYS.entrySet().stream()
                .filter(named -> column.unit().isTime() && Math.abs(named.getValue() - period) <= error)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> Math.abs(period - Math.rint(period)) <= error && period > 0.5
                        ? Unit.NUMBER.format(Math.rint(period))
                        : Wording.round(period, 10 * error, Unit.NUMBER));
    }
}
