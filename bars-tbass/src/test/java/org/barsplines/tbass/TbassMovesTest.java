package org.barsplines.tbass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.MoveRate;
import org.junit.jupiter.api.Test;

class TbassMovesTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = random.doubles(60).toArray();
    private final double[] y = tabulate(60, i -> Math.abs(x[i] - 0.4) + i % 3 + 0.1 * random.nextGaussian());
    private final Inputs inputs = Inputs.builder()
            .continuous("x", x)
            .categorical(
                    "group", IntStream.range(0, 60).mapToObj(i -> "g" + i % 3).toList())
            .build();

    private TbassFit fit(Tbass.Builder settings) {
        return settings.chains(3).warmup(500).iterations(2000).build().fit(inputs, y);
    }

    @Test
    void theCountsAddUpToTheAcceptanceWhateverTheThreads() {
        TbassFit fit = fit(Tbass.builder().threads(1));
        assertThat(fit.moves())
                .extracting(MoveRate::name)
                .containsExactly(
                        "birth",
                        "death",
                        "factor birth",
                        "factor death",
                        "factor redraw",
                        "hinge turn",
                        "knot shift",
                        "level toggle");
        assertThat(fit.moves().stream().mapToLong(MoveRate::proposed).sum()).isEqualTo(6000);
        assertThat(fit.moves().stream().mapToLong(MoveRate::accepted).sum() / 6000.0)
                .isCloseTo(fit.record().acceptance(), within(1e-12));
        assertThat(fit(Tbass.builder().threads(3)).moves()).isEqualTo(fit.moves());
    }

    @Test
    void aBirthAtTheLimitIsARejectedBirth() {
        TbassFit fit = fit(Tbass.builder().informedProposals(false).maxBases(1));
        assertThat(fit.moves()).extracting(MoveRate::name).containsExactly("birth", "death", "factor redraw");
        // Each is a third of the attempts, to within four binomial standard deviations.
        assertThat(fit.moves()).allSatisfy(move -> assertThat(move.proposed()).isCloseTo(2000, within(146L)));
    }
}
