package org.barsplines.core.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.junit.jupiter.api.Test;

class MoveRatesTest {
    private static final RunLength SHORT = new RunLength(100, 300, 2);
    private static final Proposal<Knots> NOWHERE = (knots, random) -> null;

    private record Flat(Knots structure, double score) implements Scored<Knots> {}

    /** No data, so the chain explores the prior. */
    private record FlatModel(Design design) implements CurveModel<Flat>, Likelihood<Knots, Flat, SplineDraw> {
        @Override
        public Link link() {
            return Link.IDENTITY;
        }

        @Override
        public Likelihood<Knots, Flat, SplineDraw> newLikelihood() {
            return this;
        }

        @Override
        public Spline bestSpline(Flat state) {
            return Spline.of(
                    design.splineDomain(),
                    state.structure(),
                    new double[state.structure().size() + 2]);
        }

        @Override
        public RunLength defaultLength() {
            return SHORT;
        }

        @Override
        public Flat score(Knots knots, Flat current, double floor) {
            return new Flat(knots, 0);
        }

        @Override
        public SplineDraw draw(Flat state, RandomGenerator random) {
            return new SplineDraw(bestSpline(state));
        }
    }

    private static CurveFit fit(CurveSampler.Builder settings) {
        return settings.build().fit(new FlatModel(Design.of(new Domain(0, 1).grid(200), null)));
    }

    private static MoveRate rate(CurveFit fit, String name) {
        return fit.moves().stream()
                .filter(move -> move.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static void assertAddsUp(CurveFit fit) {
        long proposed = fit.moves().stream().mapToLong(MoveRate::proposed).sum();
        long accepted = fit.moves().stream().mapToLong(MoveRate::accepted).sum();
        assertThat(proposed).isEqualTo(4L * fit.record().iterations());
        assertThat((double) accepted / proposed).isCloseTo(fit.record().acceptance(), within(1e-12));
    }

    @Test
    void theCountsAddUpToTheAcceptanceOfAnExtendedRun() {
        CurveFit fit = fit(CurveSampler.builder());
        assertThat(fit.record().iterations()).isGreaterThan(SHORT.iterations());
        assertAddsUp(fit);
        assertThat(fit.moves())
                .extracting(MoveRate::name)
                .containsExactly("birth", "cluster birth", "cluster death", "death", "redraw", "relocation", "zigzag");
    }

    @Test
    void theKindsAccountForTheChangeInSize() {
        CurveFit fit = fit(CurveSampler.builder()
                .moves(KnotMoves.published())
                .knots(SizePrior.uniform(0, 3))
                .chains(1)
                .iterations(5000)
                .thin(1));
        double[] sizes = fit.knotCount().values();
        int[] changes = new int[3];
        for (int i = 1; i < sizes.length; i++) {
            changes[(int) (sizes[i] - sizes[i - 1]) + 1]++;
        }
        // The move that led to the first draw is not seen.
        assertThat(rate(fit, "death").accepted() - changes[0]).isBetween(0L, 1L);
        assertThat(rate(fit, "birth").accepted() - changes[2]).isBetween(0L, 1L);
    }

    @Test
    void anOutsidersMovesAppearWithOrWithoutAName() {
        Proposal<Knots> mirror = (knots, random) -> new Candidate<>(
                Knots.of(Arrays.stream(knots.toArray())
                        .map(at -> 1 - at)
                        .sorted()
                        .toArray()),
                0);
        CurveFit fit = fit(CurveSampler.builder()
                .iterations(2000)
                .moves((sizes, resolution) -> KnotMoves.published()
                        .proposal(sizes, resolution)
                        .mixedWith(0.2, mirror.named("mirror"))
                        .mixedWith(0.2, NOWHERE)));
        assertAddsUp(fit);
        assertThat(fit.moves())
                .extracting(MoveRate::name)
                .containsExactly("birth", "death", "mirror", "relocation", "unnamed");
        assertThat(rate(fit, "mirror").acceptance()).isEqualTo(1);
        assertThat(rate(fit, "unnamed").accepted()).isZero();
        // Four binomial standard deviations.
        assertThat(rate(fit, "unnamed").proposed()).isCloseTo(1600, within(143L));
    }

    @Test
    void aNameCoversAWholeMixtureAndLeavesTheChainAlone() {
        CurveFit plain = fit(CurveSampler.builder());
        CurveFit named = fit(CurveSampler.builder()
                .moves((sizes, resolution) ->
                        KnotMoves.multiScale().proposal(sizes, resolution).named("all")));
        assertThat(named.moves()).extracting(MoveRate::name).containsExactly("all");
        assertAddsUp(named);
        assertThat(named.knotCount().values()).isEqualTo(plain.knotCount().values());
    }

    @Test
    void threadsDoNotMatter() {
        List<MoveRate> serial = fit(CurveSampler.builder().threads(1)).moves();
        assertThat(fit(CurveSampler.builder().threads(3)).moves()).isEqualTo(serial);
    }

    @Test
    void nonsenseIsRefused() {
        assertThatThrownBy(() -> NOWHERE.named(" ")).hasMessageContaining("must not be blank");
        assertThatThrownBy(() -> new MoveRate("birth", 1, 2)).hasMessageContaining("accepted must lie");
    }
}
