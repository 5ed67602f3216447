package org.barsplines.analysis.internal.poisson;

import java.util.Locale;
import java.util.Optional;
import org.barsplines.core.check.Check;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.noise.Noise;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.NormalFit;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.report.Figure;

/**
 * A second opinion on counts whose many knots may have absorbed correlated noise, which then leaves no trace in the
 * residuals. The square roots of counts are about Normal, and Normal BARS can weigh correlation against knots.
 */
final class AbsorbedCorrelation {
    /** Fewer knots, or knots further apart, leave any correlation to be seen in the residuals. */
    private static final int FEWEST_KNOTS = 12;

    private static final int POINTS_PER_KNOT = 30;

    /** Anscombe's offset, which steadies the variance of small counts. */
    private static final double OFFSET = 0.375;

    /** Normal BARS leans towards correlation, and a check must seldom raise a false alarm. */
    private static final double LEAST_PROBABILITY = 0.85;

    /** The correlation must account for the rest of the knots. */
    private static final double KNOTS_LEFT = 0.7;

    private AbsorbedCorrelation() {}

    private static boolean isPossible(PoissonFit fit) {
        double knots = fit.knotCount().mean();
        return knots >= FEWEST_KNOTS && POINTS_PER_KNOT * knots >= fit.design().distinctCount();
    }

    /** The check misses much, and what it misses looks like a curve with many features, so all such fits are told. */
    static Optional<String> caveat(PoissonFit fit) {
        return isPossible(fit)
                ? Optional.of("Counts are taken to be independent; if neighbours err alike, as in a time series, some"
                        + " of these many knots follow noise and the intervals are too narrow.")
                : Optional.empty();
    }

    /**
     * The failed check, if correlated noise explains the counts with clearly fewer knots. Plain noise gets none, nor
     * does a fit whose residuals already show the correlation.
     */
    static Optional<Check> of(PoissonFit fit, BinnedCounts counts, RunSettings settings) {
        if (fit.noise().asked().kinds().isEmpty()
                || !isPossible(fit)
                || fit.modelChecks().checks().stream()
                        .anyMatch(check -> check.failed() && check.name().equals(Check.CORRELATION))) {
            return Optional.empty();
        }
        int rows = counts.size();
        NormalFit roots = NormalBars.builder()
                .chains(2)
                .warmup(3000)
                .iterations(6000)
                .seed(settings.seed())
                .threads(settings.threads())
                .monitor(silent(settings.monitor()))
                .build()
                .fit(Observations.of(
                                Figure.column(rows, counts::centre),
                                Figure.column(rows, i -> Math.sqrt((counts.count(i) + OFFSET) / counts.exposure(i))))
                        .withWeights(Figure.column(rows, counts::exposure)));
        double knots = fit.knotCount().mean();
        double fewer = roots.knotCount().mean();
        if (roots.noise().probability(Noise.CORRELATED) < LEAST_PROBABILITY || fewer > KNOTS_LEFT * knots) {
            return Optional.empty();
        }
        double rho = roots.noise().strength(Noise.CORRELATED).mean();
        return Optional.of(new Check(
                Check.CORRELATION,
                rho,
                Double.NaN,
                Check.Outcome.FAILED,
                String.format(
                        Locale.ROOT,
                        "the %.0f knots may be following correlated noise (%.0f suffice with a correlation of %.2f)",
                        knots,
                        fewer,
                        rho)));
    }

    /** The progress is that of the fit, which is over, but a cancellation still counts. */
    private static Monitor silent(Monitor monitor) {
        return new Monitor() {
            @Override
            public void progress(long done, long total) {}

            @Override
            public boolean cancelled() {
                return monitor.cancelled();
            }
        };
    }
}
