package org.barsplines.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.BandedCholesky;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.barsplines.core.spline.internal.SplineBasis;
import org.barsplines.core.spline.internal.SupportGuard;
import org.barsplines.normal.internal.NoiseSampler;
import org.barsplines.normal.internal.NoiseState;
import org.barsplines.normal.internal.NormalNoise;
import org.barsplines.normal.internal.Points;
import org.jspecify.annotations.Nullable;

/** Normal BARS on one data set: what all chains share, whatever the prior on the coefficients. */
final class NormalModel implements CurveModel<NormalState> {

    static final String EXACT =
            "the curve fits y to within rounding, so sigma and the intervals show only that rounding";

    final Standardised response;
    final Covariates covariates;
    final MomentTree tree;
    final Weighing plain;
    /** What a chain starts with. */
    final Weighing firstWeighing;

    final Shrinkage firstShrinkage;
    final double[] positions;

    /** The standardised residuals of y and then of each covariate. */
    final double[][] columns;

    private final Design design;
    private final int @Nullable [] reordering;
    private final List<String> covariateNames;
    private final SupportGuard guard;

    private final CoefficientPrior prior;
    private final int mostKnots;
    private final Noise request;
    /** Null if the noise can only be plain. */
    private final @Nullable NormalNoise noise;

    NormalModel(
            Observations given,
            @Nullable Domain domain,
            CoefficientPrior prior,
            Optional<KnotPrior> knots,
            Noise asked) {
        this.prior = prior;
        SizePrior sizes = knots.orElseGet(this::defaultKnotPrior).sizes();
        Design asGiven = Design.of(given.x, domain);
        boolean tied = asGiven.distinctCount() < asGiven.size();
        // Tied points are put in a fixed order, so that not even rounding depends on the order of the rows.
        reordering = tied ? given.orderOfResponse() : null;
        Observations data = reordering == null ? given : given.permuted(reordering);
        design = tied ? Design.of(data.x, domain) : asGiven;
        int size = design.size();
        covariateNames = List.copyOf(data.covariates.keySet());
        int needed = sizes.min() + 3 + covariateNames.size();
        Checks.require(
                size >= needed,
                "a spline with at least %d knots and unknown noise needs at least %d points, with %d distinct x"
                        + " values, but there are %d points",
                sizes.min(),
                needed,
                sizes.min() + 2,
                size);
        mostKnots = Math.min(sizes.max(), size - 3 - covariateNames.size());
        positions = design.positions();
        double[] weights = data.weights == null ? null : design.sorted(data.weights);
        response = new Standardised(positions, design.sorted(data.y), weights);
        covariates = new Covariates(
                covariateNames,
                data.covariates.values().stream()
                        .map(values -> new Standardised(positions, design.sorted(values), weights))
                        .toList(),
                response);
        columns = new double[1 + covariateNames.size()][];
        Arrays.setAll(columns, j -> (j == 0 ? response : covariates.columns.get(j - 1)).residuals);
        tree = new MomentTree(positions, response.weights, columns);
        guard = new SupportGuard(positions, response.weights == null ? tree : new MomentTree(positions, null));
        plain = new Weighing(response, covariates);
        firstShrinkage = prior == CoefficientPrior.RANDOM_WALK
                ? WalkShrinkage.start(size, plain.unexplained(response.smoothSquares()))
                : new ZellnerShrinkage(prior, size - 2 - covariateNames.size(), Math.log(size));
        request = possible(asked.within(NormalNoise.KINDS, design));
        noise = request.kinds().isEmpty()
                ? null
                : new NormalNoise(
                        request, points(), new Roughness(columns[0], points()).rounding(response.step(positions)));
        firstWeighing = noise == null ? plain : weighing(noise.first());
    }

    private Noise possible(Noise kinds) {
        Checks.require(
                !isStraight() || !kinds.isForced() || kinds.kinds().isEmpty(),
                "y lies on a straight line, so it has no noise to model; use plain noise");
        return isStraight() && !kinds.isForced() ? Noise.among() : kinds;
    }

    Weighing weighing(NoiseState state) {
        return state.draw().isPlain() ? plain : new Weighing(this, state);
    }

    /** The papers' scores have closed forms under plain noise, with nothing to sample but the knots. */
    private boolean hasClosedForm() {
        return prior != CoefficientPrior.RANDOM_WALK && noise == null;
    }

    @Override
    public Likelihood<Knots, NormalState, SplineDraw> newLikelihood() {
        return hasClosedForm() ? new ZellnerLikelihood(this, prior) : new ShrunkLikelihood(this);
    }

    @Override
    public Sampler<NormalState> newSweep(Prior<Knots> knots, Proposal<Knots> proposal, boolean movesNoise) {
        List<Sampler<NormalState>> kernels = new ArrayList<>();
        ShrunkLikelihood shrunk = new ShrunkLikelihood(this);
        if (noise != null && movesNoise) {
            kernels.add(new NoiseKernel(this, shrunk, noise));
        }
        if (!hasClosedForm()) {
            kernels.add(shrunk::moveShrinkage);
        }
        kernels.add(new ReversibleJump<>(newLikelihood(), knots, proposal));
        return Sampler.sweep(kernels);
    }

    @Override
    public KnotPrior defaultKnotPrior() {
        return prior == CoefficientPrior.RANDOM_WALK ? KnotPrior.standard() : KnotPrior.published();
    }

    @Override
    public Noise noise() {
        return request;
    }

    @Override
    public Map<String, String> priors() {
        Map<String, String> priors = new HashMap<>(noise == null ? Map.of() : noise.priors());
        priors.put("sigma", "p(sigma) proportional to 1 / sigma");
        priors.put(
                "coefficients",
                prior == CoefficientPrior.RANDOM_WALK
                        ? WalkShrinkage.PRIOR
                        : "the papers' score "
                                + prior.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        return priors;
    }

    @Override
    public NormalState tune(NormalState state) {
        return hasClosedForm() ? state : new ShrunkLikelihood(this).tune(state);
    }

    /** A correlation explains all that departs from a line; any other kind, what departs from its neighbours. */
    @Override
    public List<NormalState> noisyStarts(NormalState simplest, RandomGenerator random) {
        List<NormalState> starts = new ArrayList<>();
        for (NoiseKind kind : request.kinds()) {
            double[] residuals =
                    kind instanceof Correlation ? columns[0] : new Roughness(columns[0], points()).departures();
            NoiseState fitted = NoiseSampler.fit(Objects.requireNonNull(noise), kind, residuals, random);
            starts.add(new ShrunkLikelihood(this).under(weighing(fitted), simplest));
        }
        return starts;
    }

    Points points() {
        return new Points(design, response.weights);
    }

    /** The rows as they were given, in order of x. */
    int[] order() {
        IntStream rows = reordering == null ? IntStream.range(0, design.size()) : Arrays.stream(reordering);
        return Arrays.stream(design.sorted(rows.asDoubleStream().toArray()))
                .mapToInt(row -> (int) row)
                .toArray();
    }

    /** Whether a straight line leaves nothing of y that can be resolved. */
    boolean isStraight() {
        return response.residualSquares <= plain.leastUnexplained;
    }

    int mostKnots() {
        return mostKnots;
    }

    /**
     * The unweighted equations, or null if the data do not support the knots.
     *
     * @param factor that of the weighted equations, if it is at hand
     */
    @Nullable
    NormalEquations supported(
            Knots knots, NormalEquations equations, @Nullable BandedCholesky factor, @Nullable NormalState current) {
        if (response.weights == null) {
            return (factor == null ? guard.admits(equations) : guard.admits(factor)) ? equations : null;
        }
        NormalEquations unweighted = guard.equations(knots, current == null ? null : current.unweighted);
        return guard.admits(unweighted) ? unweighted : null;
    }

    /** A draw in the units of the data, from one for the standardised response with the covariates left out. */
    SplineDraw inUnits(
            Knots knots,
            double[] coefficients,
            double level,
            double sigma,
            Covariates.@Nullable Fit linear,
            double[] effects) {
        double[] parameters = new double[1 + effects.length];
        parameters[0] = sigma * response.scale * Math.sqrt(response.meanWeight);
        for (int j = 0; j < effects.length; j++) {
            Standardised column = covariates.columns.get(j);
            parameters[j + 1] = effects[j] * response.scale / column.scale;
            // Take back what the spline did in this covariate's stead, leaving the curve where it is 0.
            double[] loading = Objects.requireNonNull(linear).loadings().get(j);
            double[] line = SplineBasis.line(knots, column.intercept + column.level / column.scale, column.slope);
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] -= effects[j] * (loading[i] + line[i]);
            }
        }
        for (int i = 0; i < coefficients.length; i++) {
            coefficients[i] = level + response.scale * coefficients[i];
        }
        return new SplineDraw(Spline.of(design.splineDomain(), knots, coefficients), parameters);
    }

    /** Adds the response's trend to coefficients that were fitted to its residuals. */
    double[] withTrend(Knots knots, double[] coefficients) {
        double[] line = SplineBasis.line(knots, response.intercept, response.slope);
        for (int i = 0; i < line.length; i++) {
            line[i] += coefficients[i];
        }
        return line;
    }

    @Override
    public Spline bestSpline(NormalState state) {
        // Extreme weights can leave only the system with the prior in it solvable.
        Cholesky factor = Objects.requireNonNullElse(state.equations.factor(state.equations.gram()), state.factor);
        Covariates.Fit linear = state.weighing.covariates.fit(state.equations, factor::solve);
        linear = linear == null ? state.linear : linear;
        double[] effects = linear == null ? new double[0] : linear.coefficients(linear.whitened());
        double[] coefficients = withTrend(state.structure(), factor.solve(state.equations.projection(0)));
        return inUnits(state.structure(), coefficients, response.level, 0, linear, effects)
                .spline();
    }

    @Override
    public Design design() {
        return design;
    }

    @Override
    public Link link() {
        return Link.IDENTITY;
    }

    @Override
    public RunLength defaultLength() {
        return new RunLength(2000, 8000, 5);
    }

    @Override
    public List<String> parameterNames() {
        return Stream.concat(
                        Stream.of(NormalFit.SIGMA), covariateNames.stream().map(name -> NormalFit.COEFFICIENT + name))
                .toList();
    }

    @Override
    public List<String> warnings(NormalState best) {
        if (response.scale == 0) {
            return List.of("y is constant, so the curve is flat and the peak's location means nothing");
        }
        return best.unexplained <= 2 * best.weighing.leastUnexplained ? List.of(EXACT) : List.of();
    }
}
