package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.spline.Knots;
import org.junit.jupiter.api.Test;

/** Many bins, where most steps are taken under a surrogate. */
class LongCountsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theSurrogateRanksKnotsAsTheLikelihoodDoes() {
        double[] x = tabulate(5000, i -> i);
        double[] counts =
                tabulate(5000, i -> Math.rint(50 * Math.exp(Math.sin(i / 800.0)) + 5 * random.nextGaussian() + 10));
        Likelihood<Knots, GlmState, SplineDraw> exact =
                PoissonBars.builder().build().model(BinnedCounts.of(x, counts)).newLikelihood();
        GlmState near = exact.score(Knots.evenlySpaced(8));
        Likelihood<Knots, GlmState, SplineDraw> surrogate = exact.surrogate(near);
        double offset = near.score() - surrogate.score(near.structure()).score();
        for (int size : new int[] {6, 7, 12, 30}) {
            Knots knots = Knots.evenlySpaced(size);
            assertThat(Math.abs(exact.score(knots).score() - near.score())).isGreaterThan(1);
            assertThat(surrogate.score(knots).score() + offset)
                    .isCloseTo(exact.score(knots).score(), within(0.1));
        }
    }
}
