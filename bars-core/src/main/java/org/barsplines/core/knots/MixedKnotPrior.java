package org.barsplines.core.knots;

import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.knots.Spacings.Part;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;

/**
 * The default prior on knots, a mixture of {@linkplain Layout layouts}. Even knots suit a weak signal,
 * which cannot tell knots where to be; the others gather where a sharp feature needs them. Each has its own
 * p(k) ∝ k^rise/(k + 15)^fall. That falls off as a power, so hundreds of knots cost little more than dozens, and no
 * data meet the bound in practice.
 */
final class MixedKnotPrior implements KnotPrior {
    private static final IntToDoubleFunction EVEN = sizes(0.35, 14, 41, 1);

    private static final Part[] PARTS = {
        new Part(GammaLayout.EVEN, size -> gentle(size) + EVEN.applyAsDouble(size)),
        new Part(GammaLayout.PEAK, sizes(0.18, 4, 16, 1)),
        // Fewer drifting knots are not told from even ones, and would only cost time.
        new Part(new DriftingLayout(), sizes(0.02, 12, 26, 12)),
        new Part(GammaLayout.JUMP, sizes(0.1, 3, 13, 1))
    };

    /** The prior on the number of knots, whatever their layout. */
    static final SizePrior SIZES = SizePrior.table(IntStream.rangeClosed(0, Spacings.MOST_KNOTS)
            .boxed()
            .collect(Collectors.toMap(size -> size, size -> Spacings.totalWeight(PARTS, size))));

    /** The prior on their positions, given their number. */
    static final Spacings SPACINGS = new Spacings(PARTS);

    static final KnotPrior INSTANCE = new MixedKnotPrior();

    /** A line needs no knot, and one bend a knot or two. */
    private static double gentle(int size) {
        return 0.35 * Math.pow(0.5, size + 1);
    }

    private static IntToDoubleFunction sizes(double share, double rise, double fall, int fewest) {
        double[] logs = Spacings.table(size ->
                size < fewest ? Double.NEGATIVE_INFINITY : rise * Math.log(size) - fall * Math.log(size + 15.0));
        double logTotal = LogSums.logSumExp(logs);
        return size -> share * Math.exp(logs[size] - logTotal);
    }

    @Override
    public SizePrior sizes() {
        return SIZES;
    }

    @Override
    public String description() {
        return "a mixture of gentle (0.35), even (0.35), peaked (0.18), jumping (0.1) and drifting (0.02)"
                + " layouts of 0 to "
                + Spacings.MOST_KNOTS + " knots";
    }

    @Override
    public double logDensity(Knots knots) {
        int size = knots.size();
        return size > Spacings.MOST_KNOTS
                ? Double.NEGATIVE_INFINITY
                : SIZES.logProbability(size) + SPACINGS.logDensity(knots);
    }
}
