package org.barsplines.contracts;

import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotSpace;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** Without data, the moves round a circle must return the prior there. */
class CircleTest {
    private static final Design CIRCLE = Design.periodic(tabulate(100, i -> i), 100);

    private final SplittableRandom random = new SplittableRandom(1);

    private static Draws<Knots> chain(KnotPrior prior, KnotMoves moves) {
        KnotSpace space = KnotSpace.on(CIRCLE, prior, moves);
        return ProposalContract.priorDraws(
                space.prior(), space.moves().proposal(space.prior().sizes(), 0.01), Knots.evenlySpaced(3), 10_000, 30);
    }

    /** One knot lies anywhere, and the others follow it round. */
    private Knots closed(Knots open) {
        double cut = random.nextDouble();
        return Knots.of(tabulate(open.size() + 1, i -> (cut + open.edge(i)) % 1));
    }

    private static double seam(Knots knots) {
        return 1 + knots.get(0) - knots.get(knots.size() - 1);
    }

    private void assertReturns(Draws<Knots> chain, Supplier<Knots> open) {
        Draws<Knots> stated = MonteCarlo.repeat(10_000, () -> closed(open.get()));
        Map.<String, ToDoubleFunction<Knots>>of(
                        "ln k", knots -> Math.log(knots.size()),
                        "P(k = 1)", knots -> knots.size() == 1 ? 1 : 0,
                        "the share below 0.1", knots -> knots.intervalOf(0.1) / (double) knots.size(),
                        "the gap at the seam", CircleTest::seam,
                        "the unevenness",
                                knots -> Math.log(knots.size()
                                        * IntStream.range(1, knots.size())
                                                .mapToDouble(i -> knots.get(i) - knots.get(i - 1))
                                                .reduce(seam(knots), Math::min)))
                .forEach(
                        (what, figure) -> MonteCarlo.assertSameMean(what, chain.sample(figure), stated.sample(figure)));
    }

    @Test
    void independentKnotsUnderBothMoves() {
        for (KnotMoves moves : List.of(KnotMoves.multiScale(), KnotMoves.published())) {
            assertReturns(
                    chain(KnotPrior.independent(SizePrior.uniform(0, 5)), moves),
                    () -> Knots.of(random.doubles(random.nextInt(6)).toArray()));
        }
    }

    @Test
    void theDefaultPrior() {
        assertReturns(chain(KnotPrior.standard(), KnotMoves.multiScale()), () -> StatedKnotPrior.draw(random));
    }
}
