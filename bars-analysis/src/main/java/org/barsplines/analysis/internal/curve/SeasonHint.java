package org.barsplines.analysis.internal.curve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Column;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/** Finds a season that a fit was not told of: a line in the data's spectrum that stands far above those beside it. */
final class SeasonHint {
    private static final int FEWEST_CYCLES = 4;
    private static final int MOST_CELLS = 1 << 17;

    /** Frequencies are so many times finer than the data resolve. */
    private static final int PADDING = 8;

    /** The neighbours of a line are those within so many cycles of it, beyond the two that the taper blurs. */
    private static final int REACH = 12;

    /** The power of a line over the mean of its neighbours'. A rhythm that drifts, or red noise, stays far below it. */
    private static final double CLEAR = 20;

    /** About how often noise alone may give a line, where there are few neighbours to judge it by. */
    private static final double FALSE_ALARM = 0.001;

    /** A ripple with less than this share of the variance is not worth a term. */
    private static final double LEAST_SHARE = 0.001;

    private SeasonHint() {}

    /** The period, as the option takes it. */
    static Optional<String> of(Column x, double[] y) {
        double[] distinct = Arrays.stream(x.values()).sorted().distinct().toArray();
        if (x.unit() == Unit.LOGARITHM || distinct.length < FEWEST_CYCLES * FEWEST_CYCLES) {
            return Optional.empty();
        }
        Domain span = new Domain(distinct[0], distinct[distinct.length - 1]);
        double gap = Sample.of(Figure.column(distinct.length - 1, i -> distinct[i + 1] - distinct[i]))
                .quantile(0.5);
        int cells = (int) Math.min(MOST_CELLS, Math.min(2.0 * distinct.length, Math.rint(span.width() / gap) + 1));
        double[] power = spectrum(x.values(), y, span, cells);
        double perCycle = 2.0 * (power.length - 1) / (cells - 1);
        double least = LEAST_SHARE * Arrays.stream(power).sum() / perCycle;
        // The strongest of the clear lines is the season, and the others are mostly its overtones.
        return IntStream.range((int) (FEWEST_CYCLES * perCycle), power.length)
                .filter(i -> power[i] >= power[i - 1] && (i + 1 == power.length || power[i] > power[i + 1]))
                .filter(i -> power[i] > least && isClear(power, i, perCycle))
                .boxed()
                .max(Comparator.comparingDouble(i -> power[i]))
                .map(i -> {
                    double period = span.width() * perCycle / i;
                    return TermOptions.spelled(period, period * perCycle / i / 4, x);
                });
    }

    /** The periodogram of the cells' means about their line, under Hann's taper. */
    private static double[] spectrum(double[] x, double[] y, Domain span, int cells) {
        double[] places = Arrays.stream(x).map(span::toUnit).toArray();
        double middle = Sample.of(places).mean();
        double level = Sample.of(y).mean();
        double slope = IntStream.range(0, x.length)
                        .mapToDouble(row -> (places[row] - middle) * (y[row] - level))
                        .sum()
                / Arrays.stream(places)
                        .map(place -> (place - middle) * (place - middle))
                        .sum();
        double[] sums = new double[PADDING * Integer.highestOneBit(2 * cells - 1)];
        int[] counts = new int[cells];
        for (int row = 0; row < x.length; row++) {
            int cell = (int) Math.rint(places[row] * (cells - 1));
            sums[cell] += y[row] - level - slope * (places[row] - middle);
            counts[cell]++;
        }
        // An empty cell is bridged, or a regular pattern of gaps in a bent trend would be a line itself.
        for (int cell = 0, last = 0; cell < cells; cell++) {
            if (counts[cell] > 0) {
                sums[cell] /= counts[cell];
                for (int empty = last + 1; empty < cell; empty++) {
                    sums[empty] = sums[last] + (sums[cell] - sums[last]) * (empty - last) / (cell - last);
                }
                last = cell;
            }
        }
        for (int cell = 0; cell < cells; cell++) {
            sums[cell] *= Math.pow(Math.sin(Math.PI * (cell + 0.5) / cells), 2);
        }
        double[][] parts = {sums, new double[sums.length]};
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return Figure.column(sums.length / 2 + 1, i -> parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]);
    }

    /** Whether a line stands above the mean power of its neighbours, on the side where that is higher. */
    private static boolean isClear(double[] power, int line, double perCycle) {
        double own = line / perCycle;
        int above = (int) Math.min(5 * REACH, Math.max(REACH, own / 5));
        int below = (int) Math.max(3, Math.min(above, own / 2));
        List<DoubleSummaryStatistics> sides = Stream.of(-1, 1)
                .map(side -> IntStream.rangeClosed(2, side < 0 ? below : above)
                        // The line's own overtones are no background.
                        .filter(cycles -> side < 0 || Math.abs(Math.IEEEremainder(cycles, own)) > 1.5)
                        .map(cycles -> (int) Math.rint(line + side * cycles * perCycle))
                        .filter(i -> i > 0 && i < power.length)
                        .mapToDouble(i -> power[i])
                        .summaryStatistics())
                .toList();
        // Noise passes t times the mean of m independent powers with probability (1 + t/m)^-m. The taper halves m.
        double m = Math.max(2, sides.get(0).getCount() + sides.get(1).getCount()) / 2.0;
        double byChance = m * (Math.pow(own / FALSE_ALARM, 1 / m) - 1);
        return power[line]
                > Math.max(CLEAR, byChance)
                        * Math.max(sides.get(0).getAverage(), sides.get(1).getAverage());
    }
}
