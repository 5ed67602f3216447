package org.barsplines.poisson;

import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.term.Form;
import org.barsplines.core.term.Terms;
import org.barsplines.core.term.internal.Support;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Weighted;
import org.junit.jupiter.api.Test;

/** Counts with a covariate or a form, against draws from the prior that are weighted by their likelihood. */
class CountTermsTest {
    private static final double[] COUNTS = {0, 1, 0, 2, 1, 3, 1, 5, 2, 6, 4, 3, 5, 2, 1, 3};
    private static final int SIZE = COUNTS.length;
    private static final double[] X = tabulate(SIZE, i -> (i + 0.5) / SIZE);
    private static final double[] Z = tabulate(SIZE, i -> i % 2 + 2 * X[i]);
    private static final BinnedCounts DATA = BinnedCounts.of(X, COUNTS).withExposure(Vectors.filled(SIZE, 1));

    /** What Laplace's method may cost in a probability, and in a logarithm. */
    private static final double LAPLACE_ERROR = 0.01;

    private final SplittableRandom random = new SplittableRandom(1);
    private final PoissonBars bars = PoissonBars.builder()
            .noise(Noise.plain())
            .knots(SizePrior.uniform(0, 3))
            .iterations(20_000)
            .thin(5)
            .build();

    private record Proposed(SplineDraw draw, double logWeight) {}

    /** The level integrates out, and leaves the total with a Gamma law. */
    private Proposed levelled(Spline shape, double effect, double logWeight) {
        double[] logs = Vectors.add(shape.values(X), effect, Z);
        double events = Arrays.stream(COUNTS).sum() + 0.5;
        double logArea = LogSums.logSumExp(logs);
        double total = Variates.gamma(events, random);
        return new Proposed(
                new SplineDraw(shape.plus(Math.log(total) - logArea), total, effect),
                logWeight + Moments.dot(COUNTS, logs) + Moments.mean(logs) / 2 - events * logArea);
    }

    private static void assertAgrees(
            Weighted<Proposed> exact,
            Draws<SplineDraw> chain,
            String what,
            ToDoubleFunction<SplineDraw> figure,
            double slack) {
        double mean = exact.mean(each -> figure.applyAsDouble(each.draw));
        ToDoubleFunction<SplineDraw> spread = draw -> Math.abs(figure.applyAsDouble(draw) - mean);
        exact.assertAgrees(what, chain.sample(figure), each -> figure.applyAsDouble(each.draw), slack);
        exact.assertAgrees(
                "the spread of " + what, chain.sample(spread), each -> spread.applyAsDouble(each.draw), slack);
    }

    private static void assertCurvesAgree(Weighted<Proposed> exact, Draws<SplineDraw> chain, double slack) {
        assertAgrees(exact, chain, "the total", draw -> draw.parameter(0), 0);
        for (double at : new double[] {0.05, 0.5, 0.95}) {
            assertAgrees(exact, chain, "f(" + at + ")", draw -> draw.spline().value(at), slack);
        }
    }

    /** A priori the effect of two standard deviations is N(0, 5²). */
    @Test
    void aCovariateAtFixedKnots() {
        Knots knots = Knots.of(0.35, 0.7);
        double perEffect = 2 * Math.sqrt(Moments.variance(Z)) / 5;
        Weighted<Proposed> exact = new Weighted<>(
                MonteCarlo.repeat(150_000, () -> {
                    double step = random.nextGaussian();
                    double effect = 0.4 + 0.5 * step;
                    return levelled(
                            StatedWalk.underALink(knots, 1.0 / SIZE, random),
                            effect,
                            (step * step - Math.pow(perEffect * effect, 2)) / 2);
                }),
                Proposed::logWeight);
        Draws<SplineDraw> chain = new Sweeps(2000, 10_000, 40)
                .at(bars.model(DATA.withTerms(Terms.curve().covariate("z", Z))), knots, random);
        assertAgrees(exact, chain, "the effect", draw -> draw.parameter(1), LAPLACE_ERROR);
        assertCurvesAgree(exact, chain, LAPLACE_ERROR);
    }

    /** Its kernel weighs every draw, so Laplace's method costs nothing. */
    @Test
    void aRisingRate() {
        assertFormAgrees(Form.RISING, 0);
    }

    @Test
    void aPeriodicRate() {
        assertFormAgrees(Form.periodic(1), LAPLACE_ERROR);
    }

    private void assertFormAgrees(Form form, double slack) {
        BinnedCounts data = DATA.withTerms(Terms.curve(form));
        Support support = Support.of(bars.model(data).design(), SIZE);
        Weighted<Proposed> exact = new Weighted<>(
                MonteCarlo.repeat(80_000, () -> {
                    Knots knots = Knots.of(random.doubles(random.nextInt(4) + (form.isPeriodic() ? 1 : 0))
                            .toArray());
                    return levelled(
                            StatedWalk.held(form, knots, StatedWalk.drawGUnderALink(random), 1.0 / SIZE, random),
                            0,
                            support.after(knots) == null ? Double.NEGATIVE_INFINITY : 0);
                }),
                Proposed::logWeight);
        Draws<SplineDraw> chain = bars.fit(data).draws().map(CurveDraw::coefficients);
        assertAgrees(exact, chain, "k", draw -> draw.spline().knots().size(), slack);
        assertCurvesAgree(exact, chain, slack);
    }
}
