package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.barsplines.contracts.LikelihoodContract;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NormalContractsTest {
    private final Map<String, double[]> data = Fixtures.data("motorcycle.csv");
    private final Observations points = Observations.of(data.get("times"), data.get("accel"));

    @ParameterizedTest
    @EnumSource(CoefficientPrior.class)
    void scoresAgree(CoefficientPrior prior) {
        NormalBars bars = NormalBars.builder().coefficientPrior(prior).build();
        LikelihoodContract.assertScoresAgree(bars.model(points), 0);
        LikelihoodContract.assertScoresAgree(
                bars.model(points.withWeights(Fixtures.tabulate(133, i -> 1 + i % 5))
                        .withCovariate("z", Fixtures.tabulate(133, Math::sin))),
                0);
    }

    @Test
    void scoresAgreeGivenTheNoise() {
        SizePrior sizes = SizePrior.uniform(1, 20);
        KnownNoiseLikelihood likelihood = new KnownNoiseLikelihood(points, new Domain(0, 60), 500, 1e4);
        LikelihoodContract.assertScoresAgree(
                likelihood,
                Prior.independentParts(sizes, knots -> 0),
                KnotMoves.multiScale().proposal(sizes, 0.01),
                likelihood.score(Knots.of(0.5)),
                0);
    }

    @Test
    void seedsReproduce() {
        SeedContract.assertReproducible(
                settings -> NormalBars.builder().settings(settings).build().fit(points));
    }

    @Test
    void theOrderOfTiedRowsDoesNotMatter() {
        UnaryOperator<double[]> reverse = values -> Fixtures.tabulate(133, i -> values[132 - i]);
        NormalBars bars = NormalBars.builder().warmup(0).iterations(100).build();
        assertThat(bars.fit(Observations.of(reverse.apply(data.get("times")), reverse.apply(data.get("accel"))))
                        .sigma()
                        .values())
                .isEqualTo(bars.fit(points).sigma().values());
    }
}
