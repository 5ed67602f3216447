package org.barsplines.core.term.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.jspecify.annotations.Nullable;

/**
 * A basis with a Normal prior on its coefficients, of density ∝ exp(−½β′Pβ). P is a band less a few terms vv′, each of
 * which sets a direction free. Where the rows have a scale σ, the precision is P/σ².
 */
public interface Penalty {
    Basis basis();

    Knots knots();

    /** Adds the band to a matrix. */
    void addTo(BandMatrix band);

    /** The vectors v. */
    default List<double[]> freed() {
        return List.of();
    }

    /** ln|P|, over the directions in which the prior is proper. */
    double logDeterminant();

    /** Pβ. */
    double[] times(double[] coefficients);

    /** β′Pβ. */
    default double squares(double[] coefficients) {
        return Math.max(0, Moments.dot(coefficients, times(coefficients)));
    }

    /** A Normal vector of covariance P, which only {@link Walk} and a flat prior give. */
    default double[] noise(RandomGenerator random) {
        return new double[basis().dimension(knots())];
    }

    /** The factor of B′WB + P, given B′WB, which it changes; null if that is singular. */
    default @Nullable Cholesky posterior(BandMatrix gram) {
        addTo(gram);
        Cholesky factor = gram.factor();
        List<double[]> freed = freed();
        for (int i = 0; factor != null && i < freed.size(); i++) {
            factor = factor.less(freed.get(i));
        }
        return factor;
    }
}
