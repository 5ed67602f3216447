package org.barsplines.msim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.spline.Domain;
import org.junit.jupiter.api.Test;

class MsimMovesTest {
    private static final int TRACES = 6;
    private static final int SWEEPS = 2 * 40;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = new Domain(-3, 3).grid(25);
    private final List<Trace> traces = IntStream.range(0, TRACES)
            .mapToObj(i -> Trace.of(
                    "t" + i,
                    x,
                    tabulate(x.length, j -> Math.exp(-Math.pow(x[j] - i / 6.0, 2)) + 0.05 * random.nextGaussian())))
            .toList();

    private MsimFit fit(Msim.Builder settings) {
        return settings.chains(2).warmup(30).iterations(SWEEPS / 2).build().fit(traces);
    }

    @Test
    void theCountsAgreeWithTheAcceptanceAndTheSwitchRateWhateverTheThreads() {
        MsimFit fit = fit(Msim.builder().shapes(2).threads(1));
        Map<String, MoveRate> moves = fit.moves().stream().collect(Collectors.toMap(MoveRate::name, move -> move));
        MoveRate walks = moves.remove("trace walk");
        MoveRate jumps = moves.remove("trace jump");
        MoveRate switches = moves.remove("shape switch");
        assertThat(List.of(walks, jumps, switches)).allMatch(move -> move.proposed() == SWEEPS * TRACES);
        assertThat((walks.acceptance() + jumps.acceptance()) / 2)
                .isCloseTo(fit.record().acceptance(), within(1e-12));
        assertThat(switches.acceptance()).isCloseTo(fit.switchRates().secondRun(), within(1e-12));
        assertThat(moves).containsKeys("birth", "death", "relocation");
        assertThat(moves.get("relocation").acceptance()).isStrictlyBetween(0.0, 1.0);
        // Two shapes, with 150 knot moves each in a sweep.
        assertThat(moves.values().stream().mapToLong(MoveRate::proposed).sum()).isEqualTo(SWEEPS * 2 * 150);
        assertThat(fit(Msim.builder().shapes(2).threads(2)).moves()).isEqualTo(fit.moves());
    }

    @Test
    void aChoiceAmongNumbersOfShapesReportsTheWinnerAlone() {
        MsimFit chosen = fit(Msim.builder().shapes(1, 2));
        assertThat(chosen.shapeCount()).isEqualTo(1);
        assertThat(chosen.moves())
                .isEqualTo(fit(Msim.builder().shapes(1)).moves())
                .noneMatch(move -> move.name().equals("shape switch"));
    }
}
