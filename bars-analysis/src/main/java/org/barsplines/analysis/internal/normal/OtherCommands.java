package org.barsplines.analysis.internal.normal;

import java.util.Arrays;
import java.util.Optional;
import org.barsplines.data.Column;

/** Says when y is of a kind that another command is for. */
final class OtherCommands {
    /** With this share of zeros among positive values, a mean says little of any one row. */
    private static final double MANY_ZEROS = 0.25;

    private OtherCommands() {}

    /** What is plain from y alone. */
    static Optional<String> warning(Column y) {
        double[] levels = Arrays.stream(y.values()).distinct().limit(3).sorted().toArray();
        if (Arrays.equals(levels, new double[] {0, 1})) {
            return Optional.of(
                    y.name() + " is 0 or 1; bars binomial fits its probability, and keeps that between them");
        }
        double zeros = Arrays.stream(y.values()).filter(value -> value == 0).count() / (double) y.values().length;
        return zeros < MANY_ZEROS
                        || levels.length < 3
                        || Arrays.stream(y.values()).anyMatch(value -> value < 0)
                ? Optional.empty()
                : Optional.of(
                        Math.round(100 * zeros) + "% of " + y.name() + " are zeros, which the curve averages with the"
                                + " rest; "
                                + (areWhole(y)
                                        ? "bars poisson suits counts"
                                        : "bars binomial can fit how often it is positive,"
                                                + " and bars gamma how large it then is"));
    }

    /** What suits a y whose residuals lean to the right, if anything does. */
    static Optional<String> forSkewness(Column y) {
        if (Arrays.stream(y.values()).anyMatch(value -> value < 0)) {
            return Optional.empty();
        }
        boolean positive = Arrays.stream(y.values()).allMatch(value -> value > 0);
        return positive
                ? Optional.of("try bars gamma" + (areWhole(y) ? ", or bars poisson if they are counts" : ""))
                : warning(y).isEmpty() && areWhole(y)
                        ? Optional.of("try bars poisson if they are counts")
                        : Optional.empty();
    }

    private static boolean areWhole(Column y) {
        return Arrays.stream(y.values()).allMatch(value -> value % 1 == 0);
    }
}
