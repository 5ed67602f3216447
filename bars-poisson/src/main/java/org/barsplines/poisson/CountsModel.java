package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.glm.Replication;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** Poisson BARS on binned counts. */
final class CountsModel extends GlmModel {
    /** Half an event keeps the maximum finite where a neuron falls silent. */
    static final double PRIOR_EVENTS = 0.5;

    private static final double FAR_BELOW = Math.log(1000);
    private static final int MANY_BINS = 40;
    private static final double BINS_PER_KNOT = 2.5;

    final PooledBins bins;
    final Family family;
    private final CoefficientDraws draws;
    private final GlmPrior prior;
    private final BooleanSupplier poisson;
    private final List<String> assumptions;
    private final double events;
    private final @Nullable TrialNoise trials;

    CountsModel(BinnedCounts data, @Nullable Domain domain, CoefficientDraws draws, GlmPrior prior) {
        this(new PooledBins(data, domain), data.assumptions(), draws, prior);
    }

    private CountsModel(PooledBins bins, List<String> assumptions, CoefficientDraws draws, GlmPrior prior) {
        this(
                bins,
                new PoissonFamily(bins.counts, bins.exposures, PRIOR_EVENTS),
                () -> true,
                assumptions,
                draws,
                prior,
                null);
    }

    /** The same for counts that pool these trials over the whole domain. */
    CountsModel of(TrialNoise pooled) {
        UnaryOperator<double[]> tempered = values -> Arrays.stream(values)
                .map(value -> value / pooled.variation.tempering())
                .toArray();
        return new CountsModel(
                bins,
                new PoissonFamily(tempered.apply(bins.counts), tempered.apply(bins.exposures), PRIOR_EVENTS),
                () -> false,
                assumptions,
                draws,
                prior,
                pooled);
    }

    private CountsModel(
            PooledBins bins,
            Family family,
            BooleanSupplier poisson,
            List<String> assumptions,
            CoefficientDraws draws,
            GlmPrior prior,
            @Nullable TrialNoise trials) {
        super(bins.design, family, Link.LOG, draws, prior);
        this.trials = trials;
        this.bins = bins;
        this.family = family;
        this.poisson = poisson;
        this.assumptions = assumptions;
        this.draws = draws;
        this.prior = prior;
        events = Arrays.stream(bins.counts).sum();
    }

    /** The same under one chain's family, which may be Poisson at some times and not at others. */
    CountsModel under(Family other, BooleanSupplier isPoisson) {
        return new CountsModel(bins, other, isPoisson, assumptions, draws, prior, null);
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
        double total = prior == GlmPrior.BIC ? bins.total(spline) : bins.quickTotal(spline);
        SplineDraw draw = Totals.complete(
                spline, total, events, draws.equals(CoefficientDraws.exact()) && poisson.getAsBoolean(), random);
        return trials == null ? draw : draw.withNoise(trials.draw);
    }

    @Override
    protected @Nullable Replication replication() {
        return trials;
    }

    @Override
    public List<String> parameterNames() {
        return List.of(PoissonFit.TOTAL);
    }

    @Override
    public List<String> warnings(GlmState best) {
        List<String> warnings = new ArrayList<>(assumptions);
        warnings.addAll(Totals.warnings(events));
        if (bins.centres.length >= MANY_BINS && best.structure().size() > bins.centres.length / BINS_PER_KNOT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the curve needs %d knots for %d bins, so it follows single counts; they are not"
                            + " Poisson counts around a"
                            + " smooth rate, and wider bins may suit them",
                    best.structure().size(),
                    bins.centres.length));
        }
        return warnings;
    }
}
