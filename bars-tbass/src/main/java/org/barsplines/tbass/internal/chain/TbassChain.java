package org.barsplines.tbass.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.moves.CountingChain;
import org.barsplines.core.internal.moves.MoveCounter;
import org.barsplines.core.internal.noise.StudentT;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.internal.algebra.Vectors;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.barsplines.tbass.internal.proposal.BasisMoves;

/** One chain. An iteration is one reversible-jump move; every few moves, a Gibbs sweep renews all else. */
public final class TbassChain implements CountingChain<Surface> {
    /** τ² is InvGamma with this shape and rate, unless it is fixed. */
    static final double VARIANCE_SHAPE = 1;

    static final double VARIANCE_RATE = 1;

    private final Settings settings;
    private final BasisPrior prior;
    private final Response response;
    private final MoveCounter moves = new MoveCounter();
    private final Proposal<Bases> proposal;
    private final WeightedLikelihood likelihood;
    private final double[] residuals;
    private Sampler<WeightedLikelihood.State> sampler;
    private int movesSinceSweep;

    final double[] weights;
    WeightedLikelihood.State state;
    double noiseVariance;
    double coefficientVariance;
    double nu;
    /** λ, the mean of the Poisson prior on the number of bases. */
    double meanBasisCount;

    public TbassChain(Settings settings, BasisPrior prior, double[][] columns, Response response) {
        this.settings = settings;
        this.prior = prior;
        this.response = response;
        proposal = moves.watch(BasisMoves.of(prior, settings.maxBases(), settings.informed()));
        weights = new double[response.values.length];
        Arrays.fill(weights, 1);
        residuals = new double[response.values.length];
        likelihood = new WeightedLikelihood(columns, response.values, weights, settings.minSupport());
        noiseVariance = response.startingVariance;
        coefficientVariance = settings.coefficientVariance().orElse(1);
        nu = settings.nu().orElse(4);
        meanBasisCount = settings.countShape() / settings.countRate();
        if (Double.isFinite(nu)) {
            // Otherwise a gross outlier would steer the first moves.
            Arrays.setAll(
                    weights, i -> (nu + 1) / (nu + Math.pow(response.values[i] - response.middle, 2) / noiseVariance));
        }
        state = likelihood.condition(null, noiseVariance, coefficientVariance);
        sampler = new ReversibleJump<>(likelihood, prior.ofSets(meanBasisCount), proposal);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A sampler signals rejection by returning the same object.
    public double advance(RandomGenerator random) {
        WeightedLikelihood.State before = state;
        state = sampler.step(state, random);
        boolean moved = state != before;
        moves.countLastAttempt(moved);
        if (++movesSinceSweep == settings.movesPerSweep()) {
            movesSinceSweep = 0;
            sweep(random);
        }
        return moved ? 1 : 0;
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
        double[] squares = residuals;
        double precision = 1 / noiseVariance;
        for (int i = 0; i < squares.length; i++) {
            squares[i] *= squares[i] * precision;
        }
        if (settings.nu().isEmpty()) {
            nu = DegreesOfFreedom.update(nu, squares, random);
        }
        if (Double.isFinite(nu)) {
            StudentT.drawPrecisions(nu, squares, 1, weights, random);
        }
        noiseVariance = (settings.noiseRate() + noiseVariance * Moments.dot(weights, squares) / 2)
                / Variates.gamma(settings.noiseShape() + squares.length / 2.0, random);
        meanBasisCount =
                Variates.gamma(settings.countShape() + state.structure().size(), random) / (settings.countRate() + 1);
        if (settings.coefficientVariance().isEmpty()) {
            coefficientVariance = (VARIANCE_RATE + Moments.dot(coefficients, coefficients) / 2)
                    / Variates.gamma(VARIANCE_SHAPE + coefficients.length / 2.0, random);
        }
        refresh();
    }

    /** Brings the score and the step up to date with everything that they condition on. */
    void refresh() {
        state = likelihood.condition(state, noiseVariance, coefficientVariance);
        sampler = new ReversibleJump<>(likelihood, prior.ofSets(meanBasisCount), proposal);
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
