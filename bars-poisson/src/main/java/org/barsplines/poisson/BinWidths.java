package org.barsplines.poisson;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Selection;
import org.barsplines.core.internal.Sorting;
import org.jspecify.annotations.Nullable;

/** The width of each row's bin, and what was assumed in reading it from unevenly spaced centres. */
final class BinWidths {
    /** Centres are often rounded for printing. */
    private static final double SLACK = 0.02;

    private final double[] widths;
    private final @Nullable String assumption;
    private final boolean scattered;

    BinWidths(double[] widths, @Nullable String assumption) {
        this(widths, assumption, false);
    }

    private BinWidths(double[] widths, @Nullable String assumption, boolean scattered) {
        this.scattered = scattered;
        this.widths = widths;
        this.assumption = assumption;
    }

    /** Whether the gaps are too erratic to be those of bins. The widths then only extend the domain. */
    boolean scattered() {
        return scattered;
    }

    double of(int row) {
        return widths[row];
    }

    @Nullable
    String assumption() {
        return assumption;
    }

    static BinWidths infer(double[] centres) {
        double[] distinct = Sorting.distinct(centres);
        Checks.require(distinct.length >= 2, "counts need at least 2 distinct x values, but have %d", distinct.length);
        BinWidths sorted = inferSorted(distinct);
        double[] widths = new double[centres.length];
        Arrays.setAll(widths, row -> sorted.widths[Sorting.countBelow(distinct, centres[row])]);
        return new BinWidths(widths, sorted.assumption, sorted.scattered);
    }

    private static BinWidths inferSorted(double[] centres) {
        double[] gaps = new double[centres.length - 1];
        Arrays.setAll(gaps, i -> centres[i + 1] - centres[i]);
        double usual = Selection.select(gaps.clone(), (gaps.length - 1) / 2);
        boolean onLattice = Arrays.stream(gaps)
                .allMatch(gap -> Math.abs(gap / usual - Math.max(1, Math.rint(gap / usual))) <= SLACK);
        double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / usual)).sum();
        double[] equal = new double[centres.length];
        Arrays.fill(equal, (centres[gaps.length] - centres[0]) / steps);
        if (onLattice && steps == gaps.length) {
            return new BinWidths(equal, null);
        }
        double[] touching = touching(gaps);
        if (onLattice && (touching == null || hasLoneWideBin(touching))) {
            return assumed(equal, "equal, with some left out");
        }
        if (touching != null) {
            return assumed(touching, "unequal and touching");
        }
        double[] halfway = new double[centres.length];
        Arrays.setAll(halfway, i -> (gaps[Math.max(0, i - 1)] + gaps[Math.min(gaps.length - 1, i)]) / 2);
        // Of points at random, two neighbouring gaps in three differ by more than a factor of two.
        long jumps = IntStream.range(1, gaps.length)
                .filter(i -> gaps[i] > 2 * gaps[i - 1] || gaps[i - 1] > 2 * gaps[i])
                .count();
        return 3 * jumps > gaps.length
                ? new BinWidths(
                        halfway,
                        "x is scattered, so it was not taken for bins, and the curve is the"
                                + " mean count in a row; if they are bins, give their widths or exposures",
                        true)
                : assumed(halfway, "reaching halfway to each neighbour");
    }

    private static BinWidths assumed(double[] widths, String reading) {
        return new BinWidths(
                widths,
                "x is unevenly spaced, so the bins were taken to be " + reading
                        + "; if they are not, give their widths or exposures");
    }

    /** Widths that make neighbours touch, if there are any that do not zigzag. */
    private static double @Nullable [] touching(double[] gaps) {
        // Touching fixes all widths given the first; choose it so that most neighbours are alike.
        double[] widths = new double[gaps.length + 1];
        double[] firstWidths = new double[gaps.length];
        for (int i = 0; i < gaps.length; i++) {
            widths[i + 1] = 2 * gaps[i] - widths[i];
            firstWidths[i] = (i % 2 == 0 ? 1 : -1) * (gaps[i] - widths[i]);
        }
        double first = Selection.select(firstWidths, gaps.length / 2);
        Arrays.setAll(widths, i -> widths[i] + (i % 2 == 0 ? first : -first));
        boolean plausible =
                Arrays.stream(widths).allMatch(width -> width > 0) && variation(widths) <= 2.05 * variation(gaps);
        return plausible ? widths : null;
    }

    /** Two missing rows with one between them look just like a single bin three times as wide. */
    private static boolean hasLoneWideBin(double[] widths) {
        return IntStream.range(0, widths.length)
                .anyMatch(i -> (i == 0 || widths[i] > 2 * widths[i - 1])
                        && (i == widths.length - 1 || widths[i] > 2 * widths[i + 1]));
    }

    private static double variation(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .sum();
    }
}
