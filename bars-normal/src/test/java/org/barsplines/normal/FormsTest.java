package org.barsplines.normal;

import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.term.Form;
import org.barsplines.core.term.Terms;
import org.barsplines.core.term.internal.Support;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Weighted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Periodic and monotone fits, against curves that are drawn from their prior and weighted by their likelihood. */
class FormsTest {
    private static final int SIZE = 12;

    private final SplittableRandom random = new SplittableRandom(1);

    private record Proposed(SplineDraw draw, double logWeight) {}

    @Test
    void aPeriodicCurve() {
        double[] x = tabulate(SIZE, i -> (i + 0.5) / SIZE);
        assertAgrees(
                Form.periodic(1), x, tabulate(SIZE, i -> 1.2 * Math.cos(2 * Math.PI * x[i] - 1) + Math.sin(i * i)));
    }

    /** The data turn back, so that the order of the coefficients binds. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aMonotoneCurve(int direction) {
        double[] x = new Domain(0, 1).grid(SIZE);
        assertAgrees(
                new Form(0, direction), x, tabulate(SIZE, i -> direction * 3 * Math.sin(2.3 * x[i]) + Math.sin(i * i)));
    }

    private void assertAgrees(Form form, double[] x, double[] y) {
        NormalBars bars = NormalBars.builder()
                .noise(Noise.plain())
                .knots(SizePrior.uniform(0, 3))
                .iterations(40_000)
                .thin(8)
                .build();
        Observations data = Observations.of(x, y).withTerms(Terms.curve(form));
        Draws<Proposed> chain = bars.fit(data).draws().map(draw -> new Proposed(draw.coefficients(), 0));
        Support support = Support.of(bars.model(data).design(), SIZE);
        Weighted<Proposed> exact =
                new Weighted<>(MonteCarlo.repeat(150_000, () -> propose(form, support, x, y)), Proposed::logWeight);
        exact.assertAgrees("k", chain, each -> each.draw.spline().knots().size());
        exact.assertAgrees("ln σ", chain, each -> Math.log(each.draw.parameter(0)));
        for (double at : new double[] {0, 0.3, 0.8}) {
            ToDoubleFunction<Proposed> value = each -> each.draw.spline().value(at);
            double mean = exact.mean(value);
            exact.assertAgrees("f(" + at + ")", chain, value);
            exact.assertAgrees("its spread at " + at, chain, each -> Math.abs(value.applyAsDouble(each) - mean));
        }
    }

    /** The shape is in units of σ. Then 1/σ comes from a Normal law near its posterior, and the level from its own. */
    private Proposed propose(Form form, Support support, double[] x, double[] y) {
        Knots knots = Knots.of(
                random.doubles(random.nextInt(4) + (form.isPeriodic() ? 1 : 0)).toArray());
        // A flat circle says nothing of g, whose prior has a long tail.
        boolean fromPrior = random.nextInt(4) == 0;
        double g = fromPrior ? StatedWalk.drawG(SIZE, random) : Math.exp(random.nextDouble(-3, 5));
        double prior = StatedWalk.densityOfLogG(g, SIZE) * SIZE / 16_000;
        double proposal = prior / 4 + (Math.abs(Math.log(g) - 1) < 4 ? 0.75 / 8 : 0);
        Spline shape = StatedWalk.held(form, knots, g, 1.0 / SIZE, random);
        double[] values = shape.values(x);
        double middle = Moments.mean(values);
        double[] centred = Vectors.shift(y.clone(), -Moments.mean(y));
        double squares = Moments.dot(centred, centred);
        double product = Moments.dot(centred, values);
        double step = random.nextGaussian();
        double inverse = (product + Math.sqrt(product * product + 4 * squares * (SIZE - 2))) / (2 * squares)
                + step / Math.sqrt(squares);
        if (inverse <= 0 || support.after(knots) == null) {
            return new Proposed(new SplineDraw(shape, 1), Double.NEGATIVE_INFINITY);
        }
        double[] residuals = tabulate(SIZE, i -> inverse * centred[i] - values[i] + middle);
        double level = Moments.mean(y) + (random.nextGaussian() / Math.sqrt(SIZE) - middle) / inverse;
        return new Proposed(
                new SplineDraw(
                        shape.with(Vectors.scale(shape.coefficients(), 1 / inverse))
                                .plus(level),
                        1 / inverse),
                Math.log(prior / proposal)
                        + (SIZE - 2) * Math.log(inverse)
                        + (step * step - Moments.dot(residuals, residuals)) / 2);
    }
}
