package org.barsplines.core.curve;

import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Spacings.Part;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;

/**
 * The default prior on knots, a mixture of {@linkplain Layout layouts}. Even knots suit a weak or periodic signal,
 * which cannot tell knots where to be; the others gather where a sharp feature needs them. Each has its own
 * p(k) ∝ k^rise/(k + 15)^fall. That falls off as a power, so hundreds of knots cost little more than dozens, and no
 * data meet the bound in practice.
 */
final class MixedKnotPrior implements Prior<Knots> {
    private static final IntToDoubleFunction FEW_EVEN = sizes(0.6, 14, 41);

    /** A rhythm must be able to afford many knots. */
    private static final IntToDoubleFunction MANY_EVEN = sizes(0.1, 12, 26);

    private static final Part[] PARTS = {
        new Part(Layout.EVEN, size -> FEW_EVEN.applyAsDouble(size) + MANY_EVEN.applyAsDouble(size)),
        new Part(Layout.PEAK, sizes(0.16, 4, 16)),
        new Part(Layout.JUMP, sizes(0.09, 3, 13)),
        new Part(Layout.UNIFORM, sizes(0.05, 3, 13))
    };

    /** The prior on the number of knots, whatever their layout. */
    static final SizePrior SIZES = SizePrior.table(IntStream.rangeClosed(1, Spacings.MOST_KNOTS)
            .boxed()
            .collect(Collectors.toMap(size -> size, size -> Spacings.totalWeight(PARTS, size))));

    /** The prior on their positions, given their number. */
    static final Spacings SPACINGS = new Spacings(PARTS);

    /** A greedy search gains a little from every knot that it may place at will, and would not stop without this. */
    static final double SEARCH_CHARGE = 1;

    private static IntToDoubleFunction sizes(double share, double rise, double fall) {
        double[] logs = Spacings.table(size -> rise * Math.log(size) - fall * Math.log(size + 15.0));
        double logTotal = LogSums.logSumExp(logs);
        // No knots are never allowed, but a proposal may ask.
        return size -> share * Math.exp(logs[Math.max(1, size)] - logTotal);
    }

    static double logSearchDensity(Knots knots) {
        return SIZES.logProbability(knots.size())
                + Spacings.logUniform(Math.min(knots.size(), Spacings.MOST_KNOTS))
                - SEARCH_CHARGE * knots.size();
    }

    @Override
    public double logDensity(Knots knots) {
        int size = knots.size();
        return size < 1 || size > Spacings.MOST_KNOTS
                ? Double.NEGATIVE_INFINITY
                : SIZES.logProbability(size) + SPACINGS.logDensity(knots, 0, size);
    }
}
