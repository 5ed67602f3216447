package org.barsplines.poisson;

import org.barsplines.contracts.LikelihoodContract;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PoissonContractsTest {

    private static final double TOLERANCE = 1e-4;

    private final double[] dates = Fixtures.data("coal-disaster-dates.csv").get("date");
    private final EventTimes events = EventTimes.of(dates, 1851, 1963);

    @ParameterizedTest
    @EnumSource(GlmPrior.class)
    void scoresAgree(GlmPrior prior) {
        PoissonBars bars = PoissonBars.builder().coefficientPrior(prior).build();
        LikelihoodContract.assertScoresAgree(bars.model(events), TOLERANCE);
        LikelihoodContract.assertScoresAgree(bars.model(events.binned(0.1)), TOLERANCE);
        LikelihoodContract.assertScoresAgree(bars.model(events.binned(1)), TOLERANCE);
    }

    @Test
    void seedsReproduce() {
        SeedContract.assertReproducible(
                settings -> PoissonBars.builder().settings(settings).build().fit(events));
        SeedContract.assertReproducible(
                settings -> PoissonBars.builder().settings(settings).build().fit(events.binned(1)));
    }
}
