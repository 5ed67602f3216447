package org.barsplines.tbass.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.barsplines.tbass.internal.basis.SetPrior;
import org.barsplines.tbass.internal.surface.SurfaceValues;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Simulation-based calibration (Talts and others 2018): the truth's rank among the draws must be uniform. */
class CalibrationTest {
    private static final int ROWS = 20;
    private static final int SUPPORT = 6;
    private static final int KEPT = 19;
    private static final double NOVELTY = 0.25;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[][] columns = {
        random.doubles(ROWS).toArray(),
        random.doubles(ROWS).toArray(),
        random.doubles(ROWS).toArray()
    };
    private final BasisPrior prior = new BasisPrior(
            Inputs.builder()
                    .continuous("a", columns[0])
                    .continuous("b", columns[1])
                    .continuous("c", columns[2])
                    .build()
                    .descriptions(),
            columns,
            3,
            true);

    /** The asymmetric Laplace law as the true one, whose scale is sampled. */
    private record Sampled(ScaleMixture law) implements ScaleMixture {
        @Override
        public double logDensity(double[] residuals, double scale) {
            return law.logDensity(residuals, scale);
        }

        @Override
        public void draw(
                double[] residuals, double scale, double[] precisions, double[] shifts, RandomGenerator random) {
            law.draw(residuals, scale, precisions, shifts, random);
        }
    }

    /** The stated prior, drawn directly: M is Poisson(λ), however many bases lack the support. */
    private Surface truth() {
        double tau = Math.sqrt(1 / Variates.gamma(1, random));
        double rate = Variates.gamma(3, random);
        List<Surface.Term> terms = new ArrayList<>();
        int size = 0;
        for (double time = random.nextExponential(); time < rate; time += random.nextExponential()) {
            size++;
        }
        while (terms.size() < size) {
            boolean fresh = random.nextDouble() * (NOVELTY * size + terms.size()) < NOVELTY * size;
            List<Factor> copied =
                    fresh ? List.of() : terms.get(random.nextInt(terms.size())).factors();
            terms.add(Stream.generate(() -> new Surface.Term(
                            tau * random.nextGaussian(),
                            fresh
                                    ? prior.draw(prior.usable, random).factors
                                    : copied.stream()
                                            .map(factor -> prior.drawPart(factor.input(), random)
                                                    .factor())
                                            .toList()))
                    .filter(term ->
                            Arrays.stream(SurfaceValues.of(new Surface(0, List.of(term), 1, 1), columns, 0, ROWS))
                                            .filter(value -> value != 0)
                                            .count()
                                    >= SUPPORT)
                    .findFirst()
                    .orElseThrow());
        }
        double nu = DoubleStream.generate(() -> 10 * Variates.gamma(2, random))
                .filter(value -> value >= 1)
                .findFirst()
                .orElseThrow();
        return new Surface(tau * random.nextGaussian(), terms, Math.sqrt(3 / Variates.gamma(3, random)), nu);
    }

    private double[] figures(Surface surface) {
        return new double[] {
            surface.terms().size() + random.nextDouble(), surface.sigma(), surface.value(0.5, 0.5, 0.5), surface.nu()
        };
    }

    /** The ranks of M, σ, a value of the surface and ν, from 0 to 1. */
    private Draws<double[]> ranks(ScaleMixture errors, SetPrior stated, int sets) {
        Settings settings = new Settings(
                OptionalDouble.empty(), 40, SUPPORT, OptionalDouble.empty(), 3, 3, 3, 1, 3, true, errors, stated, 0);
        return MonteCarlo.repeat(sets, () -> {
            Surface truth = truth();
            double[] y = Arrays.stream(SurfaceValues.of(truth, columns, 0, ROWS))
                    .map(mean -> mean
                            + truth.sigma()
                                    * (errors == null
                                            ? random.nextGaussian()
                                                    / Math.sqrt(2 * Variates.gamma(truth.nu() / 2, random) / truth.nu())
                                            : random.nextExponential() / 0.8 - random.nextExponential() / 0.2))
                    .toArray();
            TbassChain chain = new TbassChain(settings, columns, new Response(y, false));
            double[] real = figures(truth);
            double[] ranks = new double[real.length];
            for (int draw = -5; draw < KEPT; draw++) {
                IntStream.range(0, 100).forEach(move -> chain.advance(random));
                double[] own = figures(chain.draw(random));
                for (int i = 0; draw >= 0 && i < own.length; i++) {
                    ranks[i] += own[i] < real[i] ? 1.0 / KEPT : 0;
                }
            }
            return ranks;
        });
    }

    private static void assertUniform(Draws<double[]> ranks, int figures) {
        for (int i = 0; i < figures; i++) {
            int figure = i;
            MonteCarlo.assertMean("mean rank " + i, ranks.sample(all -> all[figure]), 0.5);
            MonteCarlo.assertShare("outer ranks " + i, ranks, all -> Math.abs(all[figure] - 0.5) > 0.4, 0.2);
        }
    }

    @Test
    @Tag("long")
    void theSweepIsCalibratedOnlyIfThePriorAllowsForTheSupport() {
        assertUniform(ranks(null, SetPrior.of(prior, NOVELTY, columns, SUPPORT), 500), 4);
        assertThatThrownBy(() -> assertUniform(ranks(null, new SetPrior(prior, NOVELTY, 1, any -> 1), 100), 1))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void studentsMixtureGivesPrecisionsOfTheRightMean() {
        double[] precisions = new double[20_000];
        ScaleMixture.studentT(3)
                .draw(
                        DoubleStream.generate(() -> 4).limit(20_000).toArray(),
                        2,
                        precisions,
                        new double[20_000],
                        random);
        MonteCarlo.assertMean("precision", Sample.of(precisions), 4 / 7.0);
        assertThat(ScaleMixture.studentT(3).logDensity(new double[] {4}, 2))
                .isCloseTo(Math.log(new TDistribution(3).density(2) / 2), within(1e-12));
    }

    @Test
    void soIsThatOfAShiftedMixture() {
        SetPrior stated = SetPrior.of(prior, NOVELTY, columns, SUPPORT);
        assertUniform(ranks(new Sampled(ScaleMixture.quantile(0.8)), stated, 500), 3);
        assertThatThrownBy(() -> assertUniform(ranks(new Sampled(ScaleMixture.quantile(0.6)), stated, 100), 3))
                .isInstanceOf(AssertionError.class);
    }
}
