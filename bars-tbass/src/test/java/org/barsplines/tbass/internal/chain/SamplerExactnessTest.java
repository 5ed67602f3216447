package org.barsplines.tbass.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.MonteCarlo.assertMean;
import static org.barsplines.core.testing.MonteCarlo.assertShare;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.contracts.ProposalContract;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.internal.basis.Bases;
import org.barsplines.tbass.internal.basis.Basis;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.barsplines.tbass.internal.basis.SetPrior;
import org.barsplines.tbass.internal.proposal.BasisMoves;
import org.barsplines.tbass.internal.surface.SurfaceValues;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sampler against answers obtained in other ways. */
class SamplerExactnessTest {
    private static final int ROWS = 12;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[][] columns = {
        random.doubles(ROWS).toArray(),
        new double[ROWS],
        random.doubles(ROWS, -5, 20).toArray(),
        random.doubles(ROWS).toArray(),
        Fixtures.tabulate(ROWS, i -> i % 4)
    };
    private final Inputs inputs = Inputs.builder()
            .continuous("a", columns[0])
            .continuous("constant", columns[1])
            .continuous("b", columns[2])
            .continuous("c", columns[3])
            .categorical(
                    "d", IntStream.range(0, ROWS).mapToObj(i -> "level" + i % 4).toList())
            .build();
    private final BasisPrior prior = new BasisPrior(inputs.descriptions(), columns, 3, true);

    private SetPrior sets(double novelty) {
        return new SetPrior(prior, novelty, 1, any -> 1);
    }

    @Test
    void theScoreAfterAnyMovesIsTheMultivariateNormalDensity() {
        double[] y = Variates.normals(ROWS, random);
        double[] weights = random.doubles(ROWS, 0.2, 3).toArray();
        WeightedLikelihood likelihood = new WeightedLikelihood(columns, y, weights, 1);
        Sampler<WeightedLikelihood.State> sampler =
                new ReversibleJump<>(likelihood, sets(Double.POSITIVE_INFINITY).at(6), BasisMoves.of(prior, 8, true));
        // What the score leaves out is the density with no coefficients at all.
        RealMatrix noise = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(weights).map(weight -> 0.5 / weight).toArray());
        for (WeightedLikelihood.State state : MonteCarlo.chain(
                        sampler, likelihood.condition(null, 0.5, 3), 300, 7, random)
                .all()) {
            RealMatrix design =
                    MatrixUtils.createRealMatrix(ROWS, state.structure().size() + 1);
            for (int row = 0; row < ROWS; row++) {
                design.setEntry(row, 0, 1);
                for (int j = 0; j < state.structure().size(); j++) {
                    design.setEntry(row, j + 1, 1);
                    for (Factor factor : state.structure().get(j).factors) {
                        design.multiplyEntry(row, j + 1, factor.value(columns[factor.input()][row]));
                    }
                }
            }
            double expected =
                    logDensity(y, noise.add(design.multiplyTransposed(design).scalarMultiply(3)))
                            - logDensity(y, noise);
            assertThat(state.score()).isCloseTo(expected, within(1e-9));
            assertThat(likelihood.condition(state, 0.5, 3).score()).isCloseTo(expected, within(1e-9));
        }
    }

    private static double logDensity(double[] y, RealMatrix covariance) {
        return -(Math.log(new LUDecomposition(covariance).getDeterminant())
                        + Moments.dot(y, MatrixUtils.inverse(covariance).operate(y)))
                / 2;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void returnsThePriorWithTheLikelihoodOff(boolean informed) {
        Draws<Bases> draws = ProposalContract.priorDraws(
                sets(Double.POSITIVE_INFINITY).at(2), BasisMoves.of(prior, 3, informed), Bases.NONE, 30_000, 30);
        double[] weights = {1, 2, 2, 8 / 6.0};
        double total = Arrays.stream(weights).sum();
        for (int size = 0; size <= 3; size++) {
            int count = size;
            assertShare("P(M = " + size + ")", draws, bases -> bases.size() == count, weights[size] / total);
        }
        double meanSize = 10 / total;
        for (int order = 1; order <= 3; order++) {
            int wanted = order;
            assertCount(draws, "order " + order, basis -> basis.order() == wanted, meanSize / 3);
        }
        for (int input : prior.usable) {
            assertCount(draws, "input " + input, basis -> basis.uses(input), meanSize / 2);
        }
        assertCount(
                draws, "low knots", basis -> basis.uses(0) && basis.parts.get(0).rank() < 0.1, meanSize / 20);
        assertCount(
                draws,
                "two levels",
                basis -> basis.factors.get(basis.order() - 1) instanceof Factor.Levels levels
                        && levels.members().cardinality() == 2,
                meanSize / 6);
        // Informed births must not make functions share their inputs more than chance does.
        assertShare(
                "twins",
                draws,
                bases -> bases.size() == 2 && bases.get(0).hasInputsOf(bases.get(1)),
                2 / total * (1 / 4.0 + 1 / 6.0 + 1 / 4.0) / 9);
    }

    @Test
    void theUrnMakesTwinsAsOftenAsStatedWhateverTheirSupport() {
        // Half of the rows is more than many products of hinges can cover, so the support matters here.
        WeightedLikelihood none = new WeightedLikelihood(columns, new double[ROWS], new double[ROWS], ROWS / 2);
        Draws<Bases> draws = MonteCarlo.chain(
                        new ReversibleJump<>(
                                none, SetPrior.of(prior, 0.5, columns, ROWS / 2).at(2), BasisMoves.of(prior, 2, true)),
                        none.condition(null, 1, 1),
                        8000,
                        60,
                        random)
                .map(WeightedLikelihood.State::structure);
        List<Basis> supported = Stream.generate(() -> prior.draw(prior.usable, random))
                .filter(basis -> none.score(Bases.NONE.replace(-1, basis)) != null)
                .limit(40_000)
                .toList();
        double byChance = IntStream.range(1, supported.size())
                        .filter(i -> supported.get(i).hasInputsOf(supported.get(i - 1)))
                        .count()
                / (supported.size() - 1.0);

        // P(M) is 1 : 2 : 2. With two bases α is 1, so the second is a copy half of the time.
        assertShare("P(M = 2)", draws, bases -> bases.size() == 2, 0.4);
        assertShare(
                "twins",
                draws,
                bases -> bases.size() == 2 && bases.get(0).hasInputsOf(bases.get(1)),
                0.4 * (1 + byChance) / 2);
    }

    private static void assertCount(Draws<Bases> draws, String what, Predicate<Basis> test, double expected) {
        assertMean(
                what, draws.sample(bases -> bases.list().stream().filter(test).count()), expected);
    }

    /** Geweke (2004): sweeps that alternate with fresh data from the model must leave the prior invariant. */
    @Test
    void theWholeSweepKeepsTheJointDistribution() {
        Settings settings = new Settings(
                OptionalDouble.empty(), 4, 0, OptionalDouble.empty(), 3, 6, 2, 1, 3, true, null, sets(0.25), 0);
        Response response = new Response(Variates.normals(ROWS, random), false);
        TbassChain chain = new TbassChain(settings, columns, response);
        Draws<double[]> draws = MonteCarlo.repeat(30_000, () -> {
            for (int round = 0; round < 20; round++) {
                double[] mean = SurfaceValues.of(chain.draw(random), columns, 0, ROWS);
                Arrays.setAll(
                        response.values,
                        i -> mean[i] + Math.sqrt(chain.noiseVariance / chain.weights[i]) * random.nextGaussian());
                chain.refresh();
                for (int move = 0; move < 3; move++) {
                    chain.advance(random);
                }
            }
            return new double[] {
                chain.state.structure().size(),
                chain.meanBasisCount,
                chain.noiseVariance,
                chain.coefficientVariance,
                chain.nu,
                chain.weights[0]
            };
        });
        // M is negative binomial, cut off at 4.
        double[] weights = Fixtures.tabulate(5, size -> (size + 1) / Math.pow(2, size));
        double meanSize = Moments.dot(weights, Fixtures.tabulate(5, size -> size))
                / Arrays.stream(weights).sum();
        assertMean("M", draws.sample(draw -> draw[0]), meanSize);
        assertShare(
                "M = 0", draws, draw -> draw[0] == 0, 1 / Arrays.stream(weights).sum());
        assertShare(
                "M = 4",
                draws,
                draw -> draw[0] == 4,
                weights[4] / Arrays.stream(weights).sum());
        assertMean("λ", draws.sample(draw -> draw[1]), (2 + meanSize) / 2);
        assertMean("1/σ²", draws.sample(draw -> 1 / draw[2]), 0.5);
        assertMean("1/σ⁴", draws.sample(draw -> Math.pow(draw[2], -2)), 12 / 36.0);
        assertShare("τ² > 1", draws, draw -> draw[3] > 1, 1 - Math.exp(-1));
        GammaDistribution nu = new GammaDistribution(2, 10);
        assertShare("ν < 8", draws, draw -> draw[4] < 8, nu.probability(1, 8) / (1 - nu.cumulativeProbability(1)));
        assertMean("V", draws.sample(draw -> draw[5]), 1);
    }
}
