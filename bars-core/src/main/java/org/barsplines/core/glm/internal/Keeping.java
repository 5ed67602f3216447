package org.barsplines.core.glm.internal;

import java.util.random.RandomGenerator;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.term.internal.Coefficients;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * How the draws that the results keep are made.
 *
 * @param method the user's
 * @param replication the replicates that set their spread; null if the likelihood does
 */
public record Keeping(CoefficientDraws method, @Nullable Replication replication) {
    public static final Keeping EXACT = new Keeping(CoefficientDraws.exact(), null);

    private static final double IMPORTANCE_DEGREES = 20;

    Coefficients draw(Conditional target, RandomGenerator random) {
        Coefficients drawn = switch (method.method()) {
            case EXACT -> target.draw(random);
            case METROPOLIS -> metropolis(target, random);
            case IMPORTANCE -> importance(target, random);
        };
        return replication == null ? drawn : widened(target, drawn, replication, random);
    }

    private Coefficients metropolis(Conditional target, RandomGenerator random) {
        Coefficients first = target.weighted(random);
        if (first.logWeight() > method.threshold()) {
            return first.weighted(0);
        }
        Coefficients start = Variates.logUniform(random) < first.logWeight() ? first : target.mode();
        return IndependenceSteps.advance(target, start, method.steps() - 1, random)
                .weighted(0);
    }

    private static Coefficients importance(Conditional target, RandomGenerator random) {
        double half = IMPORTANCE_DEGREES / 2;
        double[] z = Vectors.scale(
                Variates.normals(target.basis().dimension(), random), Math.sqrt(half / Variates.gamma(half, random)));
        // Relative to the Normal density's constant, so that weights compare across numbers of knots.
        double logProposal = Gamma.logGamma(half + z.length / 2.0)
                - Gamma.logGamma(half)
                - z.length / 2.0 * Math.log(half)
                - (half + z.length / 2.0) * Math.log1p(Moments.dot(z, z) / IMPORTANCE_DEGREES);
        double[] coefficients = target.fromStandard(z);
        double logWeight = target.logRatio(coefficients) - logProposal;
        return (Double.isFinite(logWeight) ? new Coefficients(coefficients) : target.mode()).weighted(logWeight);
    }

    /**
     * Mixes a draw's departure from the mode with one that replicates give. The comparable draw lacks the uncertainty
     * of what the prior has smoothed away.
     */
    private static Coefficients widened(
            Conditional target, Coefficients drawn, Replication replication, RandomGenerator random) {
        double[] ofData = target.information().solve(replication.gradientNoise(target.basis(), random));
        double[] ofPrior = target.information().solve(target.penalty().noise(random));
        double resampled = Math.sqrt(replication.weight());
        double[] departure =
                Vectors.add(drawn.spline().clone(), -1, target.mode().spline());
        Vectors.scale(Vectors.shift(departure, replication.levelNoise(random)), Math.sqrt(1 - replication.weight()));
        Vectors.add(departure, resampled, ofData);
        return new Coefficients(
                Vectors.add(Vectors.add(target.mode().spline(), 1, departure), resampled, ofPrior),
                drawn.linear(),
                1,
                drawn.logWeight(),
                Vectors.add(target.mode().spline(), replication.comparableScale(), departure));
    }
}
