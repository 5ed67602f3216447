package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.internal.FamilyModel;
import org.barsplines.core.glm.internal.Keeping;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.TermSet;
import org.barsplines.core.term.internal.WalkPrior;
import org.jspecify.annotations.Nullable;

/** Poisson BARS on binned counts. */
final class CountsModel extends FamilyModel {
    private static final double FAR_BELOW = Math.log(1000);

    private final double[] centres;
    private final double[] exposures;
    private final List<String> warnings;
    private final @Nullable TrialNoise trials;
    private final Supplier<ToDoubleFunction<Spline>> total;

    private CountsModel(
            TermSet terms,
            BinnedCounts data,
            CoefficientDraws draws,
            GlmPrior prior,
            Noise noise,
            @Nullable TrialNoise trials) {
        super(
                terms,
                new Poisson(),
                terms.sorted(data.counts()),
                terms.sorted(data.exposures()),
                trials == null ? noise : Noise.plain(),
                prior,
                new Keeping(draws, trials));
        this.trials = trials;
        centres = Sorting.distinct(terms.x());
        exposures = terms.sorted(data.exposures());
        warnings = new ArrayList<>(data.assumptions());
        warnings.addAll(EventsModel.warnings(Arrays.stream(data.counts()).sum()));
        total = new Lazy<>(() -> Condensation.totals(design().positions(), design().sorted(exposures)));
    }

    /** Counts with the noise of a request, or else counts that pool these trials. */
    static CountsModel of(
            BinnedCounts data,
            @Nullable Domain domain,
            CoefficientDraws draws,
            GlmPrior prior,
            Noise noise,
            @Nullable TrialNoise trials) {
        TermSet terms = new TermSet(
                data.centres(),
                data.design(domain),
                data.terms(),
                WalkPrior.UNDER_A_LINK,
                Integer.MAX_VALUE,
                data.counts(),
                data.exposures());
        return new CountsModel(terms, data, draws, prior, noise, trials);
    }

    @Override
    protected Family likelihood(Law law, double[] counts, double[] sizes) {
        double power = trials == null ? 1 : 1 / trials.variation.tempering();
        return law.of(Vectors.scale(counts, power), Vectors.scale(sizes, power));
    }

    @Override
    protected Rows firstRows() {
        return trials == null ? super.firstRows() : plainRows(trials.draw);
    }

    @Override
    protected boolean isConcave() {
        return true;
    }

    @Override
    protected int observations() {
        return centres.length;
    }

    @Override
    public Noise noise() {
        return trials == null ? super.noise() : TrialNoise.request(trials);
    }

    @Override
    public Map<String, String> priors() {
        return TrialNoise.addTo(super.priors(), trials);
    }

    /**
     * The likelihood sees the rate only at bin centres, and between nearly empty bins its logarithm is free to swing
     * by tens. This is the most that a summit or an end rises above the centres beside it, not counting those far
     * below the peak. It ignores the curve's level, so the total keeps its Gamma posterior.
     */
    @Override
    protected double overshoot(Spline spline) {
        Domain observed = design().observed();
        double[] turns = spline.turningPoints();
        double[] summits = Arrays.copyOf(turns, turns.length + 2);
        summits[turns.length] = observed.lower();
        summits[turns.length + 1] = observed.upper();
        double overshoot = 0;
        double highestBeside = Double.NEGATIVE_INFINITY;
        double[] beside = new double[summits.length];
        for (int i = 0; i < summits.length; i++) {
            int right = Sorting.countBelow(centres, summits[i]);
            beside[i] = Math.max(
                    spline.value(centres[Math.max(0, right - 1)]),
                    spline.value(centres[Math.min(centres.length - 1, right)]));
            highestBeside = Math.max(highestBeside, beside[i]);
        }
        for (int i = 0; i < summits.length; i++) {
            if (observed.contains(summits[i])) {
                double base = Math.max(beside[i], highestBeside - FAR_BELOW);
                overshoot = Math.max(overshoot, spline.value(summits[i]) - base);
            }
        }
        return overshoot;
    }

    @Override
    protected List<String> ownParameterNames() {
        return List.of(PoissonFit.TOTAL);
    }

    @Override
    protected double[] ownParameters(SplineDraw draw, Rows rows, double sigma) {
        if (terms.isLone()) {
            return new double[] {total.get().applyAsDouble(draw.spline())};
        }
        double[] predictor = predictor(draw, null);
        Exponentials.inPlace(predictor, 0, predictor.length);
        return new double[] {Moments.dot(predictor, exposures)};
    }

    @Override
    public List<String> warnings(Scored<Knots> best) {
        return warnings;
    }
}
