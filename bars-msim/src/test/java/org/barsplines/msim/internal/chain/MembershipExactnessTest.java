package org.barsplines.msim.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.msim.Frame;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.MixturePosterior;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.junit.jupiter.api.Test;

/**
 * With the shapes held fixed, the exact run and the quadrature against a brute-force sum over all four coefficients.
 */
class MembershipExactnessTest {
    private static final double VARIANCE = 0.09;
    private static final TracePriors PRIORS = new TracePriors(
            new TracePriors.Normal(1, 0.6), new TracePriors.Normal(0, 0.3), 0.3, new TracePriors.Normal(0, 1));
    private static final Domain DOMAIN = new Domain(-2, 2);
    private static final List<Double> SHARES = List.of(0.3, 0.7);
    private static final List<Spline> SHAPES = List.of(
            Spline.of(DOMAIN, Knots.of(0.25, 0.5, 0.75), new double[] {0, 0, 1.5, 0, 0}),
            Spline.of(DOMAIN, Knots.of(0.35, 0.45, 0.8), new double[] {0, -0.2, 1.5, 0.3, 0}));

    private final SplittableRandom random = new SplittableRandom(1);

    private Trace trace(int shape, double amplitude) {
        double[] x = new Domain(-2.5, 2.5).grid(15);
        return Trace.of(
                "t",
                x,
                Arrays.stream(Shapes.values(SHAPES.get(shape), x, 1.1, 0.2))
                        .map(g -> amplitude * g + 0.1 + 0.3 * random.nextGaussian())
                        .toArray());
    }

    /** The sum of the joint density over a fine grid, and that sum weighted by a. */
    private static double[] bruteForce(Trace trace, int shape) {
        double[] x = trace.x();
        double[] y = trace.y();
        double[] sums = new double[2];
        for (double logC = -1.2; logC < 1.2; logC += 0.08) {
            for (double m = -2.8; m < 2.8; m += 0.04) {
                double[] g = Shapes.values(SHAPES.get(shape), x, Math.exp(logC), m);
                for (double a = 0.025; a < 2.6; a += 0.05) {
                    for (double b = -0.8; b < 1.2; b += 0.08) {
                        double misfit = Math.pow((a - 1) / 0.6, 2)
                                + b * b / 0.09
                                + logC * logC / 0.09
                                + m * m
                                + Math.pow(Math.max(0, Math.abs(m) - 2.5) / 0.05, 2);
                        for (int j = 0; j < g.length; j++) {
                            double residual = y[j] - a * g[j] - b;
                            misfit += residual * residual / VARIANCE;
                        }
                        double density = SHARES.get(shape) * Math.exp(-misfit / 2);
                        sums[0] += density;
                        sums[1] += density * a;
                    }
                }
            }
        }
        return sums;
    }

    @Test
    void probabilitiesAgreeWithIntegration() {
        // The last is nearly flat, so the cut-off of a at zero matters.
        List<Trace> traces = List.of(trace(0, 1.3), trace(1, 1), trace(1, 1.5), trace(0, 0.15));
        List<Member> members = traces.stream()
                .map(trace -> new Member(Curve.of(trace, PRIORS), 2, new Placement(1, 0, 0, 0), 0, VARIANCE))
                .toList();
        Memberships updates = new Memberships(members, SHAPES, SHARES);
        State state = new State(null, members, SHAPES, SHARES, new PlainNoise(0, 0, VARIANCE));
        for (int sweep = 0; sweep < 500; sweep++) {
            updates.compare(2.0 / (sweep + 60), random);
        }
        Draws<RawDraw> draws = MonteCarlo.repeat(100_000, () -> {
            updates.jump(new MoveCounter(), random);
            return new RawDraw(state, 0, 0);
        });
        MixtureDraw fixed = new MixtureDraw(
                IntStream.range(0, 2)
                        .mapToObj(k -> new MixtureDraw.Shape(SHAPES.get(k), SHARES.get(k), new Frame(0, 0, 1, 0)))
                        .toList(),
                0.3,
                null);
        MixturePosterior mixture = new MixturePosterior(PRIORS, Draws.of(List.of(List.of(fixed))));
        for (int i = 0; i < traces.size(); i++) {
            int curve = i;
            double[] first = bruteForce(traces.get(i), 0);
            double[] second = bruteForce(traces.get(i), 1);
            double total = first[0] + second[0];
            MonteCarlo.assertShare("shape of curve " + i, draws, draw -> draw.label(curve) == 0, first[0] / total);
            MonteCarlo.assertMean(
                    "a of curve " + i,
                    draws.sample(draw -> draw.placement(curve).a()),
                    (first[1] + second[1]) / total);
            if (i < 3) {
                assertThat(mixture.classify(traces.get(i)).probabilities().get(0))
                        .isCloseTo(first[0] / total, within(0.01));
            }
        }
    }
}
