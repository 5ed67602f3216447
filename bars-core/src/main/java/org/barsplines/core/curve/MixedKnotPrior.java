package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Knots;

/**
 * The default prior on knots, half of each of two kinds. Free knots, p(k) ∝ k³/(k + 15)¹³, gather where a sharp feature
 * needs them, and most have a {@link Crowd}. Even knots, p(k) ∝ k⁸/(k + 15)²², suit a weak or periodic signal, which
 * cannot tell knots where to be. Both fall off as powers, so hundreds of knots cost little more than dozens, and no
 * data meet the bound in practice.
 */
final class MixedKnotPrior implements Prior<Knots> {

    private static final double[] FREE = logProbabilities(3, 13);
    private static final double[] EVEN = logProbabilities(8, 22);

    /** The prior on the number of knots, whatever their kind. */
    static final SizePrior SIZES = SizePrior.table(IntStream.rangeClosed(1, Spacings.MOST_KNOTS)
            .boxed()
            .collect(Collectors.toMap(size -> size, size -> Math.exp(FREE[size]) + Math.exp(EVEN[size]))));

    private static final double[] EVEN_SHARES =
            Spacings.table(size -> size < 1 ? 0 : 1 / (1 + Math.exp(FREE[size] - EVEN[size])));

    /** The prior on their positions, given their number. */
    static final Spacings SPACINGS = new Spacings(size -> EVEN_SHARES[size], Crowd.USUAL);

    /** A greedy search gains a little from every knot that it may place at will, and would not stop without this. */
    static final double SEARCH_CHARGE = 1;

    private static double[] logProbabilities(double rise, double fall) {
        double[] logs = Spacings.table(size -> rise * Math.log(size) - fall * Math.log(size + 15.0));
        double logTotal = LogSums.logSumExp(logs);
        Arrays.setAll(logs, size -> logs[size] - logTotal - Math.log(2));
        return logs;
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
