package org.barsplines.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.term.internal.AdditiveModel;
import org.barsplines.core.term.internal.NoiseBlock;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.Shrinkage;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.TermData;
import org.barsplines.core.term.internal.TermSet;
import org.barsplines.core.term.internal.Units;
import org.barsplines.core.term.internal.VariancePrior;
import org.barsplines.core.term.internal.WalkPrior;
import org.barsplines.normal.internal.NoiseSampler;
import org.barsplines.normal.internal.NormalNoise;
import org.jspecify.annotations.Nullable;

/** Normal BARS on one data set. */
final class NormalModel extends AdditiveModel {
    static final String EXACT =
            "the curve fits y to within rounding, so sigma and the intervals show only that rounding";

    final Standardised response;

    /** In the order of the rows. */
    final double[] y;

    final NormalNoise noise;
    final List<NoiseKind> withheld;
    private final CoefficientPrior prior;
    private final Supplier<Marginals> closedForms;

    private NormalModel(TermSet terms, Observations data, CoefficientPrior prior, Noise asked, boolean oneSided) {
        super(terms);
        this.prior = prior;
        y = terms.sorted(data.y);
        response = new Standardised(
                Arrays.stream(terms.x())
                        .map(terms.along().splineDomain()::toUnit)
                        .toArray(),
                y.clone(),
                data.weights == null ? null : terms.sorted(data.weights),
                terms.spline(0).prior().keepsLines());
        Noise possible = terms.possible(asked, NormalNoise.KINDS, false);
        Noise request = (oneSided || OneSided.isHeaped(y)) && !possible.isForced()
                ? Noise.among(possible.kinds().stream()
                        .filter(kind -> !OneSided.BIASED.contains(kind))
                        .toArray(NoiseKind[]::new))
                : possible;
        withheld = possible.kinds().stream()
                .filter(kind -> !request.kinds().contains(kind))
                .toList();
        Checks.require(
                !isStraight() || !request.isForced() || request.kinds().isEmpty(),
                "y lies on a straight line, so it has no noise to model; use plain noise");
        Points points = new Points(terms.series(), response.weights);
        noise = new NormalNoise(
                isStraight() && !request.isForced() ? Noise.among() : request,
                points,
                terms.along(),
                request.kinds().isEmpty() ? 0 : new Neighbours(response.residuals, points).rounding(response.step));
        closedForms = new Lazy<>(
                () -> new Marginals(prior, terms.size(), terms.linear().size(), response.units));
    }

    static NormalModel of(
            Observations data,
            @Nullable Domain domain,
            CoefficientPrior prior,
            Optional<KnotPrior> knots,
            Noise asked,
            boolean oneSided) {
        Design design = Design.of(data.x, domain);
        int fewest = knots.orElseGet(() -> defaultKnots(prior)).sizes().min();
        int needed = fewest
                + 3
                + data.terms.covariates().size()
                + data.terms.smooths().size();
        Checks.require(
                data.size() >= needed,
                "a spline with at least %d knots and unknown noise needs at least %d points, with %d distinct x"
                        + " values, but there are %d points",
                fewest,
                needed,
                fewest + 2,
                data.size());
        Checks.require(
                prior == CoefficientPrior.RANDOM_WALK || data.terms.isOneFreeCurve(),
                "the papers' scores are for one free curve; use the random walk");
        TermSet terms = new TermSet(
                data.x,
                design,
                data.terms,
                WalkPrior.inUnitsOfSigma(data.size()),
                data.size() - 3,
                data.weights == null ? new double[][] {data.y} : new double[][] {data.y, data.weights});
        return new NormalModel(terms, data, prior, asked, oneSided);
    }

    private static KnotPrior defaultKnots(CoefficientPrior prior) {
        return prior == CoefficientPrior.RANDOM_WALK ? KnotPrior.standard() : KnotPrior.published();
    }

    /** The papers' scores have closed forms under plain noise, with nothing to sample but the knots. */
    private boolean hasClosedForm() {
        return prior != CoefficientPrior.RANDOM_WALK && noise().kinds().isEmpty();
    }

    TermData score(Regression rows) {
        return hasClosedForm() ? closedForms.get().of(rows) : rows;
    }

    @Override
    protected Rows firstRows() {
        return new NoisyRows(this, noise.first());
    }

    /** The walk's steps start about as large as the signal. */
    @Override
    protected Shrinkage firstShrinkage(SplineTerm term) {
        if (prior == CoefficientPrior.RANDOM_WALK) {
            double rough = Math.max(response.roughSquares(), Regression.RESOLVABLE_SHARE * response.residualSquares);
            return term.walk(2 * term.prior().usual() + (rough > 0 ? 1 / rough : 0), false);
        }
        return hasClosedForm()
                ? Shrinkage.NONE
                : new Zellner(
                        prior,
                        new MomentTree(term.positions(), response.weights),
                        terms.size() - 2 - terms.linear().size(),
                        Math.log(terms.size()));
    }

    @Override
    protected List<NoiseBlock> newNoiseBlocks() {
        if (noise().kinds().isEmpty()) {
            return List.of();
        }
        NoiseSampler sampler = new NoiseSampler(noise);
        return List.of(new NoiseBlock() {
            @Override
            public Rows update(
                    Rows rows, double[] predictor, double sigma, VariancePrior scale, RandomGenerator random) {
                return new NoisyRows(
                        NormalModel.this,
                        sampler.update(((NoisyRows) rows).state, sigma, residuals(predictor), scale, random));
            }

            @Override
            public void endWarmup() {
                sampler.endWarmup();
            }
        });
    }

    private double[] residuals(double[] predictor) {
        return Vectors.add(response.residuals.clone(), -1, predictor);
    }

    /** A correlation explains all that departs from a line; any other kind, what departs from its neighbours. */
    @Override
    protected List<Rows> noisyRows(Rows plain, double[] predictor, RandomGenerator random) {
        List<Rows> starts = new ArrayList<>();
        for (NoiseKind kind : noise().kinds()) {
            double[] left = residuals(predictor);
            double[] explained = kind instanceof Correlation ? left : new Neighbours(left, noise.points).departures();
            starts.add(new NoisyRows(this, NoiseSampler.fit(noise, kind, explained, random)));
        }
        return starts;
    }

    @Override
    public KnotPrior defaultKnotPrior() {
        return defaultKnots(prior);
    }

    @Override
    public Noise noise() {
        return noise.noise();
    }

    @Override
    public Map<String, String> priors() {
        Map<String, String> priors = walkPriors();
        priors.putAll(noise.priors());
        withheld.forEach(kind -> priors.put(kind.name(), "left out: " + OneSided.NOTE));
        priors.put("sigma", "p(sigma) proportional to 1 / sigma");
        if (prior != CoefficientPrior.RANDOM_WALK) {
            priors.put(
                    "coefficients",
                    "the papers' score " + prior.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return priors;
    }

    /** Whether a straight line leaves nothing of y that can be resolved. */
    boolean isStraight() {
        return response.residualSquares <= Regression.RESOLVABLE_SHARE * Regression.RESOLVABLE_SHARE;
    }

    /** Twice the standard deviation of y. */
    @Override
    protected double subjectSpread() {
        return 2 / Math.sqrt(terms.size());
    }

    @Override
    protected Units units() {
        return response.units;
    }

    @Override
    public Link link() {
        return Link.IDENTITY;
    }

    @Override
    protected RunLength loneLength() {
        return new RunLength(2000, 8000, 5);
    }

    @Override
    protected int runLength() {
        return 1;
    }

    @Override
    protected List<String> ownParameterNames() {
        return List.of(NormalFit.SIGMA);
    }

    @Override
    protected double[] ownParameters(SplineDraw draw, Rows rows, double sigma) {
        return new double[] {
            sigma * ((NoisyRows) rows).state.inflation() * response.units.scale() * Math.sqrt(response.meanWeight)
        };
    }

    @Override
    public List<String> warnings(Scored<Knots> best) {
        if (response.units.scale() == 0) {
            return List.of("y is constant, so the curve is flat and the peak's location means nothing");
        }
        return curve(best).marginal().isExact() ? List.of(EXACT) : List.of();
    }
}
