package org.barsplines.analysis.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Header;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/** The columns that enter linearly. One of labels is a factor: each level but the first gets an indicator. */
final class Covariates {
    private static final String NUMBERS = "covariate ";
    private static final String LABELS = "factor ";
    private static final int MOST_LEVELS = 100;

    /** The levels of each factor, sorted. */
    private final Map<String, List<String>> levels = new LinkedHashMap<>();
    /** The least and the greatest value of each numeric covariate, where that is known. */
    private final Map<String, double[]> ranges = new HashMap<>();
    /** In the order in which they were named. */
    private final List<String> names = new ArrayList<>();

    private Covariates() {}

    static void choose(ColumnChoice choice, List<String> named, List<String> categorical) {
        Header header = choice.header();
        List<Integer> labelled = categorical.stream()
                .map(name -> header.find("--categorical", name))
                .toList();
        List<Integer> columns =
                named.stream().map(name -> header.find("--covariates", name)).toList();
        if (!columns.containsAll(labelled)) {
            throw new InvalidInputException("--categorical must name columns of --covariates");
        }
        for (int column : columns) {
            boolean factor = labelled.contains(column) || header.isText(column);
            choice.add(
                    (factor ? LABELS : NUMBERS) + header.name(column),
                    column,
                    factor ? ColumnChoice.Kind.LABEL : ColumnChoice.Kind.NUMBER);
        }
    }

    /** Those of a table that is to be fitted. */
    static Covariates of(Table table) {
        Covariates found = new Covariates();
        for (String role : roles(table)) {
            Column column = table.column(role);
            found.names.add(column.name());
            if (role.startsWith(LABELS)) {
                found.levels.put(column.name(), levelsOf(column));
            } else {
                DoubleSummaryStatistics range = Arrays.stream(column.values()).summaryStatistics();
                found.ranges.put(column.name(), new double[] {range.getMin(), range.getMax()});
            }
        }
        return found;
    }

    private static List<String> levelsOf(Column column) {
        List<String> present = Arrays.stream(column.values())
                .distinct()
                .mapToObj(code -> column.labels().get((int) code))
                .toList();
        if (present.size() > MOST_LEVELS) {
            throw new InvalidInputException("covariate '" + column.name() + "' has " + present.size()
                    + " different labels, but a factor may have " + MOST_LEVELS);
        }
        boolean numbered = column.isNumbered();
        return present.stream()
                .sorted(Comparator.<String>comparingDouble(
                                label -> numbered ? Unit.NUMBER.parse(column.name(), label) : 0)
                        .thenComparing(String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    static List<String> roles(Table table) {
        return table.roles().stream()
                .filter(role -> role.startsWith(NUMBERS) || role.startsWith(LABELS))
                .toList();
    }

    /** Those of a saved fit. Its list of coefficients names a factor's with the factor. */
    static Covariates read(Node saved) {
        Covariates found = new Covariates();
        for (Node term : saved.isPresent() ? saved.items() : List.<Node>of()) {
            String name =
                    term.get(term.get("factor").isPresent() ? "factor" : "name").text();
            if (!found.names.contains(name)) {
                found.names.add(name);
            }
            if (term.get("factor").isPresent()) {
                found.levels
                        .computeIfAbsent(
                                name,
                                added -> new ArrayList<>(
                                        List.of(term.get("baseline").text())))
                        .add(term.get("level").text());
            } else if (term.get("range").isPresent()) {
                found.ranges.put(name, term.get("range").numbers(2));
            }
        }
        return found;
    }

    /** What to save of each term besides its draws, by its name. */
    Map<String, Map<String, Object>> describe() {
        Map<String, Map<String, Object>> terms = new LinkedHashMap<>();
        for (String name : names) {
            List<String> own = levels.get(name);
            if (own == null) {
                terms.put(name, Json.object("name", name, "range", ranges.get(name)));
            } else {
                own.stream()
                        .skip(1)
                        .forEach(level -> terms.put(
                                term(name, level),
                                Json.object(
                                        "name",
                                        term(name, level),
                                        "factor",
                                        name,
                                        "baseline",
                                        own.get(0),
                                        "level",
                                        level)));
            }
        }
        return terms;
    }

    private static String term(String factor, String level) {
        return factor + "[" + level + "]";
    }

    void require(ColumnChoice choice) {
        for (String name : names) {
            boolean factor = levels.containsKey(name);
            choice.addAsBefore(
                    (factor ? LABELS : NUMBERS) + name,
                    name,
                    factor ? ColumnChoice.Kind.LABEL : ColumnChoice.Kind.NUMBER);
        }
    }

    /** The values of each term in some rows, by its name. */
    Map<String, double[]> terms(Table table) {
        Map<String, double[]> terms = new LinkedHashMap<>();
        for (String name : names) {
            List<String> own = levels.get(name);
            if (own == null) {
                terms.put(name, table.values(NUMBERS + name));
                continue;
            }
            Column column = table.column(LABELS + name).spelledAs(own);
            for (int row = 0; row < table.size(); row++) {
                if (!own.contains(column.label(row))) {
                    throw new InvalidInputException(
                            LABELS + name,
                            row,
                            "'" + column.label(row) + "' is not among the fitted levels, " + String.join(", ", own));
                }
            }
            own.stream()
                    .skip(1)
                    .forEach(level -> terms.put(
                            term(name, level),
                            Figure.column(table.size(), row -> column.label(row).equals(level) ? 1 : 0)));
        }
        return terms;
    }

    /** Whether a coefficient's name is that of a factor's level. */
    boolean isLevel(String scalar) {
        return levels.entrySet().stream()
                .anyMatch(factor ->
                        factor.getValue().stream().anyMatch(level -> scalar.endsWith(term(factor.getKey(), level))));
    }

    boolean outOfRange(Table table, int row) {
        return ranges.entrySet().stream().anyMatch(range -> {
            double value = table.values(NUMBERS + range.getKey())[row];
            return value < range.getValue()[0] || value > range.getValue()[1];
        });
    }

    /** A sentence on the levels at which the curve is shown, if there are factors. */
    Optional<String> baselines() {
        return levels.isEmpty()
                ? Optional.empty()
                : Optional.of("The curve is that of "
                        + levels.entrySet().stream()
                                .map(factor -> factor.getKey() + " "
                                        + factor.getValue().get(0))
                                .collect(Collectors.joining(", "))
                        + ".");
    }
}
