package org.barsplines.analysis.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.summary.QValues;
import org.barsplines.data.Sheet;

/** Whether any of a group's compared levels differ, with the groups as one family of tests. */
final class Omnibus {
    static final String SHEET = "omnibus.csv";

    private final List<Test> tests;
    private final FalseDiscovery control;

    /**
     * That of one group.
     *
     * @param levels how many were fitted
     * @param p NaN if no two could be compared
     */
    record Test(List<String> group, int levels, double p) {}

    Omnibus(List<Test> tests, double level) {
        this.tests = tests;
        control = new FalseDiscovery(tests.stream().mapToDouble(Test::p).toArray(), level);
    }

    /** Simes's combination of the tests of all pairs, which is their least q-value. */
    static double ofPairs(List<Comparison> pairs) {
        return Arrays.stream(
                        QValues.of(pairs.stream().mapToDouble(Comparison::p).toArray()))
                .filter(q -> !Double.isNaN(q))
                .min()
                .orElse(Double.NaN);
    }

    FalseDiscovery control() {
        return control;
    }

    /** With two levels in each group, the pairs say the same. */
    boolean addsToPairs() {
        return tests.stream().anyMatch(test -> test.levels > 2);
    }

    Sheet sheet(List<String> byColumns) {
        return Sheet.join(IntStream.range(0, tests.size())
                .mapToObj(i -> new Sheet(
                                List.of("levels", "p", "q", "differs"),
                                1,
                                row -> List.of(tests.get(i).levels, tests.get(i).p, control.q(i), control.found(i)))
                        .prefixed(byColumns, tests.get(i).group))
                .toList());
    }

    /** How many groups tell any levels apart. */
    String sentence() {
        return tests.size() == 1
                ? "The levels " + (control.found(0) ? "are not all alike" : "do not clearly differ") + " ("
                        + control.figures(0) + ")."
                : control.sentence("group", "tell", " some levels apart") + " They are in " + SHEET + ".";
    }
}
