package org.barsplines.core.check;

import java.util.List;
import java.util.Locale;

/**
 * What one set of scores says against a model.
 *
 * @param material whether the departure is large enough to matter to the intervals
 * @param fault the finding if the check fails
 * @param allClear the finding if it passes
 */
record Evidence(double figure, double pValue, boolean material, Clause fault, Clause allClear) {
    /** Words that are formatted only if they are used. */
    record Clause(String format, List<Object> arguments) {
        static Clause of(String format, Object... arguments) {
            return new Clause(format, List.of(arguments));
        }

        String text() {
            return String.format(Locale.ROOT, format, arguments.toArray());
        }
    }

    /** The stronger of two tests of one thing, with Bonferroni's price for having tried both. */
    Evidence or(Evidence other) {
        Evidence first = doubled();
        Evidence second = other.doubled();
        if (first.fails() || second.fails()) {
            return first.fails() ? first : second;
        }
        return first.pValue <= second.pValue ? first : second;
    }

    private Evidence doubled() {
        return new Evidence(figure, Math.min(1, 2 * pValue), material, fault, allClear);
    }

    boolean fails() {
        return material && pValue < Check.THRESHOLD;
    }

    Check toCheck(String name) {
        if (fails()) {
            return new Check(name, figure, pValue, Check.Outcome.FAILED, fault.text());
        }
        String finding = pValue < Check.THRESHOLD ? fault.text() + ", but too little to matter" : allClear.text();
        return new Check(name, figure, pValue, Check.Outcome.PASSED, finding);
    }
}
