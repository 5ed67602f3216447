package org.barsplines.analysis.internal.curve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.check.SubjectCheck;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Table;

/** Looks for a unit of replication that was not named: in an unused column of labels, or in runs of x. */
final class ForgottenSubject {
    private static final String ROLE = "unused ";
    private static final String RUNS = "each run through x";
    private static final int MOST_COLUMNS = 8;

    private final Map<String, int[]> groupings = new LinkedHashMap<>();
    private final Map<String, String> remedies = new HashMap<>();
    private final Optional<SubjectCheck> found;

    /** The period, or infinity without one. */
    private final double season;

    /** Reads the candidates, unless the subjects are named. */
    static void choose(ColumnChoice choice) {
        choice.unused().stream()
                .filter(column -> !choice.has(Subjects.ROLE) && choice.header().looksLikeLabels(column))
                .limit(MOST_COLUMNS)
                .forEach(column -> choice.add(ROLE + column, column, ColumnChoice.Kind.OPTIONAL_LABEL));
    }

    ForgottenSubject(Table table, double season, Supplier<RowChecks> rows, Supplier<double[]> fitted) {
        this.season = season;
        double[] x = table.values("x");
        for (Column column : table.columns(ROLE)) {
            int[] groups = Arrays.stream(column.values())
                    .mapToInt(code -> Double.isNaN(code) ? -1 : (int) code)
                    .toArray();
            String name = column.name();
            consider(
                    "'" + name + "'",
                    groups,
                    x,
                    Arrays.stream(groups).distinct().count() == 2
                            ? "try --covariates " + name + " or --compare " + name
                            : "if it names subjects or trials, give --subject " + name + ", and otherwise --covariates "
                                    + name);
        }
        int[] runs = new int[x.length];
        Arrays.setAll(runs, row -> row == 0 ? 0 : runs[row - 1] + (x[row] < x[row - 1] ? 1 : 0));
        int count = runs[x.length - 1] + 1;
        // Rows in no order have short runs too, but those cover few of the values.
        if (!table.has(Subjects.ROLE)
                && count > 2
                && 2L * x.length >= count * Arrays.stream(x).distinct().count()) {
            consider(RUNS, runs, x, "if each is a subject or a trial, add a column that names it, and give --subject");
        }
        found = groupings.isEmpty() ? Optional.empty() : SubjectCheck.among(groupings, rows.get(), fitted.get());
    }

    /**
     * Groups that follow one another along x, as years do, or round a season, as months do, are parts of one series.
     */
    private void consider(String name, int[] groups, double[] x, String remedy) {
        if (overlap(groups, x, Double.POSITIVE_INFINITY) && overlap(groups, x, season)) {
            groupings.put(name, groups);
            remedies.put(name, remedy);
        }
    }

    private static boolean overlap(int[] groups, double[] x, double period) {
        Map<Integer, Double> firsts = new HashMap<>();
        Map<Integer, DoubleSummaryStatistics> ranges = IntStream.range(0, x.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> groups[row],
                        Collectors.summarizingDouble(row -> Math.IEEEremainder(
                                x[row] - firsts.computeIfAbsent(groups[row], group -> x[row]), period))));
        DoubleSummaryStatistics all = Arrays.stream(x).summaryStatistics();
        return ranges.values().stream()
                        .mapToDouble(own -> own.getMax() - own.getMin())
                        .sum()
                > 1.5 * Math.min(period, all.getMax() - all.getMin());
    }

    /** Empty if there was nothing to suspect. */
    Optional<Check> check() {
        return found.map(SubjectCheck::check);
    }

    /** Empty unless the check failed. */
    Optional<String> remedy() {
        return found.filter(clearest -> clearest.check().failed()).map(clearest -> remedies.get(clearest.grouping()));
    }
}
