package org.barsplines.poisson;

import java.util.Arrays;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;

/**
 * When a response begins. A smooth curve starts to rise before a weak response does, so this fits the rise alone: the
 * baseline's rate, then a straight ramp, then a level that holds until the response's first summit. The ramp's start is
 * uniform a priori, and so is the root of the share of the remaining time that it takes. The two rates are profiled.
 */
public final class Onset {
    private static final int CELLS = 100;
    private static final int LENGTHS = 8;
    private static final int ROUNDS = 8;
    private static final int DRAWS = 1000;

    /** The rise is seen up to so much beyond the summit, as a share of the time to it. */
    private static final double BEYOND = 0.1;

    /** The data pin an onset down if its interval is under this share of the range that was searched. */
    private static final double NARROW = 0.1;

    /** One whose interval comes within this share of the range's start may have begun before it. */
    private static final double TOUCHING = 0.005;

    /** The baseline is the first cell. */
    private final double[] counts = new double[CELLS + 1];

    private final double[] exposures = new double[CELLS + 1];
    private final boolean up;

    private Onset(BinnedCounts bins, double dispersion, Domain baseline, Domain rise, boolean up) {
        this.up = up;
        for (int bin = 0; bin < bins.size(); bin++) {
            double centre = bins.centre(bin);
            int cell = baseline.contains(centre)
                    ? 0
                    : rise.contains(centre) ? 1 + Math.min(CELLS - 1, (int) (CELLS * rise.toUnit(centre))) : -1;
            if (cell >= 0) {
                counts[cell] += bins.count(bin) / dispersion;
                exposures[cell] += bins.exposure(bin);
            }
        }
    }

    /**
     * The posterior of the time at which the rate has come a quarter of the way.
     *
     * @param dispersion how many times as much as Poisson's the counts vary
     * @param searched where the response was looked for
     */
    public static Sample of(
            BinnedCounts bins, double dispersion, Domain baseline, Domain searched, double summit, boolean up) {
        double share = Math.min(1, (1 + BEYOND) * searched.toUnit(summit) + 1.0 / CELLS);
        Domain rise = new Domain(searched.lower(), searched.fromUnit(share));
        Onset onset = new Onset(bins, dispersion, baseline, rise, up);
        double[] places = new double[CELLS * LENGTHS];
        double[] logs = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            int start = i / LENGTHS;
            double length = (CELLS - start) * Math.pow((i % LENGTHS + 0.5) / LENGTHS, 2);
            places[i] = rise.fromUnit((start + length / 4) / CELLS);
            logs[i] = onset.logLikelihood(start, length);
        }
        double logTotal = LogSums.logSumExp(logs);
        double[] draws = new double[DRAWS];
        double reached = 0;
        int drawn = 0;
        for (int i : Sorting.order(places)) {
            reached += DRAWS * Math.exp(logs[i] - logTotal);
            for (; drawn < DRAWS && drawn + 0.5 <= reached; drawn++) {
                // A start stands for the cell about it.
                draws[drawn] = Math.max(rise.lower(), places[i] + rise.width() / CELLS * (drawn * 0.618 % 1 - 0.5));
            }
        }
        return Sample.of(draws);
    }

    /** Whether an onset is known well enough to compare with others. */
    public static boolean isClear(Interval onset, Domain searched) {
        double from = searched.toUnit(onset.lower());
        return from > TOUCHING && searched.toUnit(onset.upper()) - from < NARROW;
    }

    /** The rate is a mixture of the two levels, so their best values follow by the EM algorithm. */
    private double logLikelihood(int start, double length) {
        double[] risen = new double[CELLS + 1];
        Arrays.setAll(risen, cell -> Math.max(0, Math.min(1, (cell - 0.5 - start) / length)));
        double total = Arrays.stream(counts).sum();
        double exposure = Arrays.stream(exposures).sum();
        double late = Moments.dot(risen, exposures);
        double ofLate = Moments.dot(risen, counts);
        double before = 0;
        double after = 0;
        for (int round = 0; round < ROUNDS; round++) {
            before = (total - ofLate + Poisson.PRIOR_EVENTS) / (exposure - late);
            after = (ofLate + Poisson.PRIOR_EVENTS) / late;
            ofLate = 0;
            for (int cell = start + 1; cell <= CELLS; cell++) {
                ofLate += counts[cell] * risen[cell] * after / (before + risen[cell] * (after - before));
            }
        }
        if (!(Double.isFinite(before + after) && after > before == up)) {
            return total * (Math.log((total + Poisson.PRIOR_EVENTS) / exposure) - 1);
        }
        double sum = -before * (exposure - late) - after * late;
        for (int cell = 0; cell <= CELLS; cell++) {
            sum += counts[cell] == 0 ? 0 : counts[cell] * Math.log(before + risen[cell] * (after - before));
        }
        return sum;
    }
}
