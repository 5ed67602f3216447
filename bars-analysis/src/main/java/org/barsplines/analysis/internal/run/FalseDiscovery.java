package org.barsplines.analysis.internal.run;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.barsplines.core.summary.QValues;
import org.barsplines.data.Json;
import org.barsplines.report.Wording;

/** A family of tests with its false discovery rate held down. NaN stands for a test that was not made. */
final class FalseDiscovery {
    private final double[] p;
    private final double[] q;
    private final double rate;
    private final int tested;

    /** Holds the rate to 1 − level. */
    FalseDiscovery(double[] p, double level) {
        this.p = p.clone();
        rate = BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue();
        q = QValues.of(p);
        tested = (int) Arrays.stream(p).filter(value -> !Double.isNaN(value)).count();
    }

    double q(int test) {
        return q[test];
    }

    boolean found(int test) {
        return q[test] <= rate;
    }

    /** Whether the test would count as a finding if it were the only one. */
    boolean foundAlone(int test) {
        return p[test] <= rate;
    }

    int tested() {
        return tested;
    }

    private long countFound(double[] values) {
        return Arrays.stream(values).filter(value -> value <= rate).count();
    }

    /** The figures of one test, as in "p = 0.002, q = 0.04". */
    String figures(int test) {
        return "p = " + Wording.probability(p[test]) + (tested > 1 ? ", q = " + Wording.probability(q[test]) : "");
    }

    Map<String, Object> summary() {
        return Json.object("rate", rate, "tested", tested, "found", countFound(q), "foundUncorrected", countFound(p));
    }

    /** How many things, such as "pair", do something, such as "differ", perhaps to an object. */
    String sentence(String noun, String verb, String object) {
        long found = countFound(q);
        if (tested == 1) {
            return "The " + noun + (found == 1 ? " " + verb + "s" : " does not clearly " + verb) + object + " at the "
                    + Wording.percent(rate) + " level.";
        }
        return String.format(
                Locale.ROOT,
                "%,d of %s %s at a false discovery rate of %s, and %,d without that control.",
                found,
                Wording.count(tested, noun),
                (found == 1 ? verb + "s" : verb) + object,
                Wording.percent(rate),
                countFound(p));
    }
}
