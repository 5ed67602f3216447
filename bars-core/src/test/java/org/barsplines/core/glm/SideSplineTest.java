package org.barsplines.core.glm;

import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** The moves without data. {@code NoiseSamplerTest} has them with data. */
class SideSplineTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** The factor has most proposals refused, which leaves the work to the move along the line to the mode. */
    @Test
    void aFactorThatTheApproximationLacksIsHonoured() {
        Draws<SideSpline.State> draws =
                SideSplinePrior.draws(0.05, 0, spline -> -12 * Math.pow(spline.value(0.5), 2), 20_000, random);
        MonteCarlo.assertMean(
                "f²", draws.sample(state -> Math.pow(state.spline().value(0.5), 2)), 1 / 25.0);
        MonteCarlo.assertShare("P(on)", draws, state -> state.g() > 0, 0.5);
    }

    /** A switch draws knots and g directly, and the other moves weigh them by densities, so each checks the other. */
    @Test
    void theSwitchKeepsItsOddsAndDrawsFromThePriorThatTheOtherMovesKeep() {
        Draws<SideSpline.State> switching = SideSplinePrior.draws(0.05, Math.log(0.5), 15_000, random);
        Draws<SideSpline.State> staying = SideSplinePrior.draws(0.05, Double.POSITIVE_INFINITY, 15_000, random);
        Draws<SideSpline.State> on = Draws.of(
                List.of(switching.all().stream().filter(state -> state.g() > 0).toList()));
        MonteCarlo.assertShare("P(on)", switching, state -> state.g() > 0, 1 / 3.0);
        for (int most : new int[] {0, 2}) {
            MonteCarlo.assertSameMean(
                    "P(k ≤ " + most + ")",
                    on.sample(state -> state.spline().knots().size() <= most ? 1 : 0),
                    staying.sample(state -> state.spline().knots().size() <= most ? 1 : 0));
        }
        for (int power : new int[] {1, 2}) {
            MonteCarlo.assertSameMean(
                    "ln g to the power " + power,
                    on.sample(state -> Math.pow(Math.log(state.g()), power)),
                    staying.sample(state -> state.g() == 0 ? 0 : Math.pow(Math.log(state.g()), power)));
        }
    }
}
