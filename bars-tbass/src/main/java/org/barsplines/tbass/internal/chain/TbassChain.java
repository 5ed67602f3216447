package org.barsplines.tbass.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.internal.CountingChain;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.core.noise.internal.StudentT;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.internal.algebra.Vectors;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.proposal.BasisMoves;

/** One chain. An iteration is one reversible-jump move; every few moves, a Gibbs sweep renews all else. */
public final class TbassChain implements CountingChain<Surface> {
    /** τ² is InvGamma with this shape and rate, unless it is fixed. */
    static final double VARIANCE_SHAPE = 1;

    static final double VARIANCE_RATE = 1;

    private static final int FEWEST_MOVES_PER_SWEEP = 20;
    private static final int USUAL_MOVES_PER_SWEEP = 60;
    /** Early sweeps come sooner, since the variances are then far from settled. */
    private static final int SWEEPS_BEFORE_SLOWING = 50;
    /** Early on, heavier tails would write off as outliers whatever the surface has yet to fit. */
    private static final double LEAST_EARLY_NU = 5;
    /** Tied responses would calibrate the scale to zero. */
    private static final double LEAST_SCALE = 1e-4;

    private final Settings settings;
    private final Response response;
    private final MoveCounter moves;
    private final Proposal<Bases> proposal;
    private final WeightedLikelihood likelihood;
    private final double[] residuals;
    /** The response less each row's shift. */
    private final double[] targets;

    private Sampler<WeightedLikelihood.State> sampler;
    private int movesSinceSweep;
    private int movesPerSweep;
    private int warmupLeft;
    private boolean calibrated;

    final double[] weights;
    final double[] shifts;
    WeightedLikelihood.State state;
    double noiseVariance;
    double coefficientVariance;
    double nu;
    /** λ, the mean of the Poisson prior on the number of bases. */
    double meanBasisCount;

    public TbassChain(Settings settings, double[][] columns, Response response) {
        this(settings, columns, response, new MoveCounter());
    }

    TbassChain(Settings settings, double[][] columns, Response response, MoveCounter moves) {
        this.moves = moves;
        warmupLeft = settings.warmup();
        movesPerSweep = settings.movesPerSweep() > 0 ? settings.movesPerSweep() : FEWEST_MOVES_PER_SWEEP;
        this.settings = settings;
        this.response = response;
        proposal = moves.watch(BasisMoves.of(settings.sets().basis(), settings.maxBases(), settings.informed()));
        weights = new double[response.values.length];
        Arrays.fill(weights, 1);
        residuals = new double[response.values.length];
        targets = response.values.clone();
        shifts = new double[targets.length];
        likelihood = new WeightedLikelihood(columns, targets, weights, settings.minSupport());
        noiseVariance = response.startingVariance;
        coefficientVariance = settings.coefficientVariance().orElse(1);
        nu = settings.errors() == null ? settings.nu().orElse(4) : Double.POSITIVE_INFINITY;
        meanBasisCount = settings.countShape() / settings.countRate();
        double early = settings.errors() == null ? nu : 4;
        if (Double.isFinite(early)) {
            // Otherwise a gross outlier would steer the first moves.
            Arrays.setAll(
                    weights,
                    i -> (early + 1) / (early + Math.pow(response.values[i] - response.middle, 2) / noiseVariance));
        }
        state = likelihood.condition(null, noiseVariance, coefficientVariance);
        sampler = new ReversibleJump<>(likelihood, settings.sets().at(meanBasisCount), proposal);
    }

    @Override
    public double advance(RandomGenerator random) {
        boolean moved = step(random);
        moves.countLastAttempt(moved);
        return moved ? 1 : 0;
    }

    /** An iteration that is not counted. */
    @SuppressWarnings("ReferenceEquality") // A sampler signals rejection by returning the same object.
    boolean step(RandomGenerator random) {
        WeightedLikelihood.State before = state;
        state = sampler.step(state, random);
        boolean moved = state != before;
        if (++movesSinceSweep >= movesPerSweep) {
            movesSinceSweep = 0;
            sweep(random);
        }
        warmupLeft = Math.max(0, warmupLeft - 1);
        return moved;
    }

    @Override
    public void endWarmup() {
        warmupLeft = 0;
    }

    @Override
    public MoveCounter moves() {
        return moves;
    }

    private void sweep(RandomGenerator random) {
        double[] coefficients = likelihood.draw(state, random);
        System.arraycopy(response.values, 0, residuals, 0, residuals.length);
        for (int j = 0; j < coefficients.length; j++) {
            Vectors.addMultiple(-coefficients[j], state.columns().get(j).values, residuals, residuals.length);
        }
        if (settings.errors() == null) {
            updateStudent(random);
        } else {
            updateMixture(settings.errors(), random);
        }
        if (warmupLeft > 0 && settings.movesPerSweep() == 0) {
            // A sweep costs about as much as a move for every two bases.
            int ramp = Math.max(FEWEST_MOVES_PER_SWEEP, (settings.warmup() - warmupLeft) / SWEEPS_BEFORE_SLOWING);
            movesPerSweep = Math.min(
                    ramp, Math.max(USUAL_MOVES_PER_SWEEP, state.structure().size()));
        }
        meanBasisCount =
                Variates.gamma(settings.countShape() + state.structure().size(), random) / (settings.countRate() + 1);
        if (settings.coefficientVariance().isEmpty()) {
            coefficientVariance = (VARIANCE_RATE + Moments.dot(coefficients, coefficients) / 2)
                    / Variates.gamma(VARIANCE_SHAPE + coefficients.length / 2.0, random);
        }
        refresh();
    }

    private void updateStudent(RandomGenerator random) {
        double[] squares = residuals;
        double precision = 1 / noiseVariance;
        for (int i = 0; i < squares.length; i++) {
            squares[i] *= squares[i] * precision;
        }
        if (settings.nu().isEmpty()) {
            nu = Math.max(
                    2L * warmupLeft > settings.warmup() ? LEAST_EARLY_NU : 0,
                    DegreesOfFreedom.update(nu, squares, random));
        }
        if (Double.isFinite(nu)) {
            StudentT.drawPrecisions(nu, squares, 1, weights, random);
        }
        noiseVariance = (settings.noiseRate() + noiseVariance * Moments.dot(weights, squares) / 2)
                / Variates.gamma(settings.noiseShape() + squares.length / 2.0, random);
    }

    /** Shifts make σ's conditional awkward, so it is drawn with the latent variables integrated out. */
    private void updateMixture(ScaleMixture errors, RandomGenerator random) {
        if (!calibrated || warmupLeft > 0) {
            OptionalDouble given = errors.calibratedScale(residuals);
            calibrated = given.isPresent();
            noiseVariance = calibrated
                    ? Math.pow(Math.max(LEAST_SCALE * Math.sqrt(response.startingVariance), given.getAsDouble()), 2)
                    : noiseVariance
                            * Math.exp(SliceSampler.step(
                                    step -> logDensity(errors, noiseVariance * Math.exp(step)),
                                    5 / Math.sqrt(residuals.length),
                                    random));
        }
        errors.draw(residuals, Math.sqrt(noiseVariance), weights, shifts, random);
    }

    /** That of ln σ². */
    private double logDensity(ScaleMixture errors, double variance) {
        return errors.logDensity(residuals, Math.sqrt(variance))
                - settings.noiseShape() * Math.log(variance)
                - settings.noiseRate() / variance;
    }

    /** Brings the score and the step up to date with everything that they condition on. */
    void refresh() {
        double scale = Math.sqrt(noiseVariance);
        for (int i = 0; i < targets.length; i++) {
            targets[i] = response.values[i] - scale * shifts[i];
        }
        state = likelihood.condition(state, noiseVariance, coefficientVariance);
        sampler = new ReversibleJump<>(likelihood, settings.sets().at(meanBasisCount), proposal);
    }

    @Override
    public Surface draw(RandomGenerator random) {
        double[] coefficients = likelihood.draw(state, random);
        List<Surface.Term> terms = new ArrayList<>();
        for (int j = 1; j < coefficients.length; j++) {
            terms.add(new Surface.Term(
                    response.scale * coefficients[j], state.structure().get(j - 1).factors));
        }
        return new Surface(
                response.centre + response.scale * coefficients[0],
                terms,
                response.scale * Math.sqrt(noiseVariance),
                nu);
    }
}
