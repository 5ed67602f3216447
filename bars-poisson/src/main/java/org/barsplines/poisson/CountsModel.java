package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** Poisson BARS on binned counts. */
final class CountsModel extends GlmModel {
    /** Half an event keeps the maximum finite where a neuron falls silent. */
    static final double PRIOR_EVENTS = 0.5;

    private static final double FAR_BELOW = Math.log(1000);
    private static final double OVERDISPERSED = 2;
    private static final int MANY_SPARE = 20;
    private static final double BINS_PER_KNOT = 2.5;

    private final PooledBins bins;
    private final List<String> assumptions;
    private final double events;
    private final boolean redrawTotal;

    CountsModel(BinnedCounts data, @Nullable Domain domain, CoefficientDraws draws, GlmPrior prior) {
        this(new PooledBins(data, domain), data.assumptions(), draws, prior);
    }

    private CountsModel(PooledBins bins, List<String> assumptions, CoefficientDraws draws, GlmPrior prior) {
        super(bins.design, new PoissonFamily(bins.counts, bins.exposures, PRIOR_EVENTS), Link.LOG, draws, prior);
        this.bins = bins;
        this.assumptions = assumptions;
        redrawTotal = draws.equals(CoefficientDraws.exact());
        events = Arrays.stream(bins.counts).sum();
    }

    /**
     * The likelihood sees the rate only at bin centres, and between nearly empty bins its logarithm is free to swing
     * by tens. This is the most that a summit or an end rises above the centres beside it, not counting those far
     * below the peak. It ignores the curve's level, so the total keeps its Gamma posterior.
     */
    @Override
    protected double overshoot(Spline spline) {
        double[] turns = spline.turningPoints();
        double[] summits = Arrays.copyOf(turns, turns.length + 2);
        summits[turns.length] = bins.design.observed().lower();
        summits[turns.length + 1] = bins.design.observed().upper();
        double overshoot = 0;

        double highestBeside = Double.NEGATIVE_INFINITY;
        double[] beside = new double[summits.length];
        for (int i = 0; i < summits.length; i++) {
            int right = Sorting.countBelow(bins.centres, summits[i]);
            beside[i] = Math.max(
                    spline.value(bins.centres[Math.max(0, right - 1)]),
                    spline.value(bins.centres[Math.min(bins.centres.length - 1, right)]));
            highestBeside = Math.max(highestBeside, beside[i]);
        }
        for (int i = 0; i < summits.length; i++) {
            if (bins.design.observed().contains(summits[i])) {
                double base = Math.max(beside[i], highestBeside - FAR_BELOW);
                overshoot = Math.max(overshoot, spline.value(summits[i]) - base);
            }
        }
        return overshoot;
    }

    @Override
    protected SplineDraw complete(Spline spline, RandomGenerator random) {
        double total = Moments.dot(Link.LOG.responses(spline, bins.centres), bins.exposures);
        return Totals.complete(spline, total, events, redrawTotal, random);
    }

    @Override
    public List<String> parameterNames() {
        return List.of(PoissonFit.TOTAL);
    }

    @Override
    public List<String> warnings(GlmState best) {
        List<String> warnings = new ArrayList<>(assumptions);
        warnings.addAll(Totals.warnings(events));
        // The family's log-likelihood is measured from the saturated fit, so it is minus half the deviance.
        int spare = bins.centres.length - 2 * best.structure().size() - 2;
        double dispersion = -2 * best.logLikelihood() / spare;
        if (bins.centres.length >= 2 * MANY_SPARE && best.structure().size() > bins.centres.length / BINS_PER_KNOT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the curve needs %d knots for %d bins, so it follows single counts; they are not"
                            + " Poisson counts around a"
                            + " smooth rate, and wider bins may suit them",
                    best.structure().size(),
                    bins.centres.length));
        } else if (spare >= MANY_SPARE && dispersion > OVERDISPERSED) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the counts vary about %.1f times as much as Poisson counts would, so the curve may follow noise"
                            + " and its intervals are too narrow",
                    dispersion));
        }
        return warnings;
    }
}
