package org.barsplines.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.bench.jmh.Workloads;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonBars;
import org.junit.jupiter.api.Test;

class DensePoissonTest {
    @Test
    void givesTheFitsAndTheScoresOfTheBandedAlgorithm() {
        assumeTrue(DensePoisson.isAvailable() || System.getenv("CI") != null, "jblas does not load here");
        BinnedCounts counts = Workloads.counts(110, new SplittableRandom(1));
        CurveModel<Scored<Knots>> model =
                PoissonBars.builder().coefficientPrior(GlmPrior.BIC).build().model(counts);
        DensePoisson dense = new DensePoisson(
                model.design(),
                IntStream.range(0, 110).mapToDouble(counts::count).toArray(),
                counts.exposure(0));
        Knots reference = Knots.of(0.5);
        for (Knots knots : List.of(Knots.evenlySpaced(12), Knots.of(0.1, 0.42, 0.46, 0.5, 0.54, 0.58))) {
            Scored<Knots> banded = model.newLikelihood().score(knots);
            assertThat(dense.score(knots).logRate().coefficients())
                    .containsExactly(model.bestSpline(banded).coefficients(), within(1e-6));
            assertThat(dense.score(knots).score() - dense.score(reference).score())
                    .isCloseTo(
                            banded.score()
                                    - model.newLikelihood().score(reference).score(),
                            within(2e-4));
        }
    }
}
