package org.barsplines.msim.internal.chain;

import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.msim.Departures;
import org.barsplines.msim.Resolution;
import org.barsplines.msim.TracePriors;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Levels;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.barsplines.msim.internal.warp.WarpApproximation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Draws everything from the prior and curves from that, then sweeps. An exact sweep leaves the joint distribution of
 * state and data as it was (Geweke 2004), so every figure of the two must have the same mean before and after.
 */
class SweepTest {
    private static final TracePriors PRIORS = new TracePriors(
            new TracePriors.Normal(1, 0.5), new TracePriors.Normal(0, 0.5), 0.3, new TracePriors.Normal(0, 1));
    private static final Domain DOMAIN = new Domain(-3, 3);
    // So wide that the prior on m is not cut off, and uneven.
    private static final double[] X = {-6, -3, -2.2, -1.5, -1, -0.6, -0.6, 0, 0.3, 0.9, 1.4, 2.1, 3, 6};
    private static final double TOLERANCE = 0.01;
    private static final double SPACING = 0.3;
    private static final int CURVES = 4;
    private static final int SHAPES = 2;
    private static final int MOST_KNOTS = 4;
    private static final int SWEEPS = 6;

    private final SplittableRandom random = new SplittableRandom(1);

    private Spline shape() {
        int count = 1 + random.nextInt(MOST_KNOTS);
        while (true) {
            Knots knots = Knots.of(random.doubles(count).sorted().toArray());
            if (IntStream.rangeClosed(0, count)
                    .allMatch(i -> knots.edge(i + 1) - knots.edge(i) > SPACING / DOMAIN.width())) {
                return Spline.of(DOMAIN, knots, tabulate(count + 2, i -> Math.sqrt(2) * random.nextGaussian()));
            }
        }
    }

    private double student() {
        return random.nextGaussian() / Math.sqrt(Variates.gamma(2, random) / 2);
    }

    private Placement placement(double flatShare) {
        double a = DoubleStream.generate(() -> random.nextGaussian(1, 0.5))
                .filter(value -> value > 0)
                .findFirst()
                .orElseThrow();
        return new Placement(
                random.nextDouble() < flatShare ? 0 : a,
                random.nextGaussian(0, 0.5),
                random.nextGaussian(0, 0.3),
                random.nextGaussian());
    }

    private State fromThePrior(boolean correlated) {
        List<Spline> shapes = Stream.generate(this::shape).limit(SHAPES).toList();
        double share = random.nextDouble();
        double variance = 0.3 / Variates.gamma(4, random);
        Departures departures = new Departures(
                0.03 * Math.exp(1.5 * random.nextGaussian()),
                0.05 * Math.exp(1.5 * random.nextGaussian()),
                0.15 * 12 * Math.exp(random.nextGaussian()),
                correlated ? 1 - Math.pow(random.nextDouble(), 1.0 / 9) : 0,
                Resolution.even(X.length));
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < CURVES; i++) {
            int label = random.nextDouble() < share ? 0 : 1;
            Placement placement = placement(departures.flatShare());
            Levels levels = Levels.typical(departures).plus(0.4 * student(), 0.5 * student());
            double white = correlated ? Math.exp(2 * levels.logWhite()) + TOLERANCE : variance;
            double[] y = Shapes.values(shapes.get(label), X, Math.exp(placement.logC()), placement.m());
            double drift = 0;
            for (int j = 0; j < y.length; j++) {
                double decay = j == 0 ? 0 : Math.exp((X[j - 1] - X[j]) / departures.length());
                drift = decay * drift + Math.sqrt(1 - decay * decay) * random.nextGaussian();
                y[j] = placement.a() * y[j]
                        + placement.b()
                        + Math.sqrt(white) * random.nextGaussian()
                        + (correlated ? Math.exp(levels.logDrift()) * drift : 0);
            }
            Member member = new Member(
                    Curve.of(X, y, tabulate(X.length, j -> TOLERANCE), PRIORS), SHAPES, placement, label, variance);
            member.levels = levels;
            // The proposals must not know the truth.
            Arrays.setAll(member.warps, k -> new WarpApproximation(0.05 * k, 0.1, 0.03 * (k + 1), 0.01, 0.2));
            members.add(member);
        }
        return new State(
                new ShapeSampler(DOMAIN, SizePrior.uniform(1, MOST_KNOTS), SPACING),
                members,
                shapes,
                List.of(share, 1 - share),
                correlated ? new CorrelatedNoise(members, departures) : new PlainNoise(4, 0.3, variance));
    }

    private static Map<String, Double> figures(State state) {
        Map<String, Double> figures = new LinkedHashMap<>();
        Spline shape = state.shapes.get(0);
        figures.put("knots", (double) shape.knots().size());
        figures.put("first knot", shape.knots().get(0));
        figures.put("shape squared", Math.pow(shape.value(0.5), 2));
        figures.put("share squared", Math.pow(state.shares.get(0), 2));
        for (Member member : state.members) {
            Placement placement = member.placement();
            double[] scores = member.matcher
                    .covariance()
                    .whiten(member.curve.residuals(
                            member.match(member.shape, state.shapes.get(member.shape)).values, placement));
            Map.of(
                            "misfit", Moments.dot(scores, scores),
                            "a", placement.a(),
                            "flat", member.isFlat() ? 1.0 : 0,
                            "b squared", placement.b() * placement.b(),
                            "ln c", placement.logC(),
                            "ln c squared", placement.logC() * placement.logC(),
                            "m squared", placement.m() * placement.m(),
                            "own share", state.shares.get(member.shape),
                            "own white", member.levels.logWhite(),
                            "own drift", member.levels.logDrift())
                    .forEach((name, value) -> figures.merge(name, value, Double::sum));
        }
        Departures departures = state.noise.departures();
        if (departures == null) {
            figures.put("variance", Math.log(state.noise.variance(state.members)));
        } else {
            figures.put("white", Math.pow(Math.log(departures.white() / 0.03), 2));
            figures.put("drift", Math.pow(Math.log(departures.drift() / 0.05), 2));
            figures.put("length", Math.pow(Math.log(departures.length()), 2));
            figures.put("flat share", departures.flatShare());
        }
        return figures;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("long")
    void aSweepKeepsTheJointDistribution(boolean correlated) {
        Draws<Map<String, Double>> changes = MonteCarlo.repeat(4000, () -> {
            State state = fromThePrior(correlated);
            Map<String, Double> before = figures(state);
            MsimChain chain = new MsimChain(state, true);
            chain.endWarmup();
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                chain.advance(random);
            }
            Map<String, Double> change = figures(state);
            change.replaceAll((name, value) -> value - before.get(name));
            return change;
        });
        for (String name : changes.all().get(0).keySet()) {
            if (correlated || !List.of("flat", "own white", "own drift").contains(name)) {
                MonteCarlo.assertMean(name, changes.sample(change -> change.get(name)), 0);
            }
        }
    }
}
