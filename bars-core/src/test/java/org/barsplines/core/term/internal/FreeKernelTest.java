package org.barsplines.core.term.internal;

import static org.barsplines.core.testing.Fixtures.doubles;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.internal.FamilyStretches;
import org.barsplines.core.glm.internal.Keeping;
import org.barsplines.core.glm.internal.Laplace;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A term that holds its coefficients, without data. {@code NoiseSamplerTest} has one with data. */
class FreeKernelTest {
    /** One Normal observation fixes the level and says nothing of the shape, and Laplace's method is exact for it. */
    private static final Family LEVEL_ONLY = (from, to, eta, gradient, curvature) -> {
        double sum = 0;
        for (int i = from; i < to; i++) {
            gradient[i] = -eta[i];
            curvature[i] = 1;
            sum -= eta[i] * eta[i] / 2;
        }
        return sum;
    };

    private static final Domain UNIT = new Domain(0, 1);

    private final SplittableRandom random = new SplittableRandom(1);

    private static Spline spline(TermState state) {
        return state.spline(UNIT, state.coefficients().spline());
    }

    private Draws<Spline> draws(double flat, ToDoubleFunction<Spline> logFactor) {
        SplineTerm term = new SplineTerm(
                "x", Design.of(UNIT.grid(20), null), knots -> true, WalkPrior.UNDER_A_LINK.mayBeFlat(flat), 0);
        TermData data = new Laplace(new FamilyStretches(LEVEL_ONLY, new double[] {0.5}, null), Keeping.EXACT, true);
        FreeKernel kernel = (FreeKernel) term.newKernel();
        kernel.endWarmup();
        TermState start =
                term.simplest(data, term.walk(0.5, false)).holding(new Coefficients(new double[] {0.1, 0.3}), 0);
        return MonteCarlo.chain(
                        (state, source) -> kernel.update(state, 10, at -> logFactor.applyAsDouble(spline(at)), source),
                        start,
                        30_000,
                        1,
                        random)
                .map(FreeKernelTest::spline);
    }

    /** The factor has most proposals refused, which leaves the work to the move along the line to the mode. */
    @Test
    void aFactorThatTheApproximationLacksIsHonoured() {
        Draws<Spline> draws = draws(0.5, spline -> -12 * Math.pow(spline.value(0.5), 2));
        MonteCarlo.assertMean("f²", draws.sample(spline -> Math.pow(spline.value(0.5), 2)), 1 / 25.0);
        MonteCarlo.assertShare("P(flat)", draws, Spline::isFlat, 0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6})
    void theMovesReturnTheStatedPrior(double flat) {
        Draws<Spline> draws = draws(flat, spline -> 0);
        Draws<Spline> stated = MonteCarlo.repeat(
                10_000,
                () -> random.nextDouble() < flat
                        ? Spline.of(UNIT, Knots.of(), new double[2])
                        : StatedWalk.underALink(StatedKnotPrior.draw(random), 0.05, random));
        Map.<String, ToDoubleFunction<Spline>>of(
                        "P(k ≤ 2)", f -> f.knots().size() <= 2 ? 1 : 0,
                        "the rise", f -> Math.abs(f.value(1) - f.value(0)),
                        "the bend", f -> Math.abs(f.value(0.3) - 2 * f.value(0.5) + f.value(0.7)))
                .forEach(
                        (what, figure) -> MonteCarlo.assertSameMean(what, draws.sample(figure), stated.sample(figure)));
    }
}
