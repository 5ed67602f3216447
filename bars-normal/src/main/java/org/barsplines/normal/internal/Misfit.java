package org.barsplines.normal.internal;

import java.util.function.Supplier;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.internal.TailLaw;
import org.barsplines.core.term.internal.VariancePrior;
import org.jspecify.annotations.Nullable;

/**
 * Residuals under one draw of the noise: their density as a function of σ², with the rows' precisions integrated out.
 */
final class Misfit {
    /** A Normal variate's square has this mean over its geometric mean. */
    private static final double PER_GEOMETRIC_MEAN = 3.562;

    /**
     * A t with these degrees of freedom measures the scale; for Normal values it finds this share of their variance.
     */
    private static final double ROBUST_NU = 4;

    private static final double ROBUST_SHARE = 0.68;
    private static final int NEWTON_STEPS = 3;

    final NoiseDraw draw;
    final TailLaw tails;
    final @Nullable Filter filter;
    final Squares squares;

    /** About the best σ². It depends on nothing but the draw and the residuals, so σ² may move in step with it. */
    final double fittedVariance;

    /** The rows that are wild, once they have been drawn. */
    private final int @Nullable [] wild;

    private final double logDeterminant;
    private final Supplier<Double> robustVariance;
    private final VariancePrior prior;
    private double lastExcess = Double.NaN;
    private double lastDensity;

    Misfit(NoiseDraw draw, @Nullable Filter filter, Squares squares, VariancePrior prior) {
        this(
                draw,
                filter,
                filter == null ? 0 : filter.logDeterminant(),
                squares,
                new Lazy<>(() -> robustVariance(squares.rows().get())),
                null,
                prior);
    }

    private Misfit(
            NoiseDraw draw,
            @Nullable Filter filter,
            double logDeterminant,
            Squares squares,
            Supplier<Double> robustVariance,
            int @Nullable [] wild,
            VariancePrior prior) {
        this.draw = draw;
        this.filter = filter;
        this.logDeterminant = logDeterminant;
        this.squares = squares;
        this.robustVariance = robustVariance;
        this.wild = wild;
        this.prior = prior;
        tails = TailLaw.of(draw);
        double heaviness = tails.heaviness();
        fittedVariance = heaviness > 0
                ? robustVariance.get() / (ROBUST_SHARE + (1 - ROBUST_SHARE) * heaviness)
                : (squares.mean() * squares.count() + prior.squares()) / (squares.count() + prior.degrees());
    }

    /** The same for a draw that differs in its tails alone. */
    Misfit withTails(NoiseDraw other) {
        return new Misfit(other, filter, logDeterminant, squares, robustVariance, wild, prior);
    }

    /** The same, given which rows are wild. */
    Misfit given(int[] wildRows) {
        return new Misfit(draw, filter, logDeterminant, squares, robustVariance, wildRows, prior);
    }

    private static double robustVariance(double[] squares) {
        double variance = ROBUST_SHARE * PER_GEOMETRIC_MEAN * Math.exp(LogSums.logProduct(squares) / squares.length);
        double change = 1;
        for (int step = 0; step < NEWTON_STEPS && Math.abs(change) > 0.2; step++) {
            double sum = 0;
            double sumOfSquares = 0;
            for (double square : squares) {
                double share = square / (square + ROBUST_NU * variance);
                sum += share;
                sumOfSquares += share * share;
            }
            change = (sum - squares.length / (ROBUST_NU + 1)) / (sum - sumOfSquares);
            variance *= Math.exp(Math.max(-2, Math.min(2, change)));
        }
        return variance;
    }

    /** Whether another value of a correlation's parameters would cost no pass over the rows either. */
    boolean isCheap() {
        return squares.cheap() && tails.heaviness() == 0;
    }

    /** The log density where ln σ² exceeds that of the fitted variance by so much. */
    double logDensity(double excess) {
        if (excess != lastExcess) {
            double variance = fittedVariance * Math.exp(excess);
            lastExcess = excess;
            lastDensity = logDeterminant + logDensityOfRows(variance) + prior.logDensity(variance);
        }
        return lastDensity;
    }

    private double logDensityOfRows(double variance) {
        if (tails.heaviness() == 0) {
            return -squares.count() * (Math.log(2 * Math.PI * variance) + squares.mean() / variance) / 2;
        }
        double[] rows = squares.rows().get();
        return wild == null ? tails.logDensity(rows, variance) : tails.logDensity(rows, variance, wild);
    }
}
