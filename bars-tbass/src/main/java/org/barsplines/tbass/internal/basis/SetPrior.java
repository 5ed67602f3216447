package org.barsplines.tbass.internal.basis;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.internal.RememberingPrior;

/**
 * The prior on whole sets of bases, each with the minimum support. Their number M is Poisson, and their inputs come
 * from a Pólya urn: after m others, a basis is drawn afresh with probability α/(α + m), and otherwise takes the inputs
 * of one of them. So an interaction that the data have shown is cheap to refine, and a new one is dear.
 *
 * @param basis the prior of a fresh basis, before its support is known
 * @param novelty α/M; infinite if the bases are independent
 * @param supported the probability that a fresh basis has the support
 * @param supportedWith the same, given its inputs
 */
public record SetPrior(BasisPrior basis, double novelty, double supported, ToDoubleFunction<BitSet> supportedWith) {
    /** The prior on these rows. */
    public static SetPrior of(BasisPrior basis, double novelty, double[][] columns, int minSupport) {
        SupportedShare shares = new SupportedShare(basis, columns, minSupport);
        return new SetPrior(basis, novelty, shares.ofAll(), shares::given);
    }

    /** For one chain: the density at a Poisson mean, whose M! cancels that of the orderings. */
    public Prior<Bases> at(double mean) {
        double logMean = Math.log(mean);
        return new RememberingPrior<>(bases -> bases.size() * logMean + logDensity(bases));
    }

    private double logDensity(Bases bases) {
        double perAlpha = 1 / (novelty * bases.size());
        Map<BitSet, Integer> seen = new HashMap<>(2 * bases.size());
        double sum = 0;
        double product = 1;
        for (int m = 0; m < bases.size(); m++) {
            Basis next = bases.get(m);
            int twins = perAlpha == 0 ? 0 : seen.merge(next.inputs, 1, Integer::sum) - 1;
            double copied = twins == 0 ? 0 : perAlpha * twins / supportedWith.applyAsDouble(next.inputs);
            product *= (basis.inputsProbability(next) / supported + copied) / (1 + perAlpha * m);
            sum += next.logFactorPrior;
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }
}
