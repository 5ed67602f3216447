package org.barsplines.msim.internal.chain;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.knots.KnotKernel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.barsplines.normal.KnownNoiseLikelihood;
import org.barsplines.normal.Observations;

/**
 * Updates a shape by Normal BARS steps on its curves' points: position c(x − m), response (y − b)/a, and weight
 * a² over the white noise's variance. Where curves drift, the steps are given a draw of the drifts.
 */
final class ShapeSampler {
    /** The prior variance of a spline coefficient, for a shape whose height is about 1. */
    static final double COEFFICIENT_VARIANCE = 2;

    private static final double RESOLUTION = 0.004;

    private final Domain domain;
    private final SizePrior sizes;
    private final Prior<Knots> prior;
    private final Proposal<Knots> proposal;

    /** No two knots, nor a knot and an end, are nearer than the spacing. */
    ShapeSampler(Domain domain, SizePrior sizes, double spacing) {
        this.domain = domain;
        this.sizes = sizes;
        double least = Math.min(spacing / domain.width(), 0.5 / (flat().knots().size() + 1));
        prior = Prior.independentParts(sizes, knots -> logDensity(knots, least));
        // Many traces pin a shape down, so moves of several knots at once would be refused.
        proposal = KnotMoves.of(KnotKernel.multiScale(RESOLUTION / 2), 0.3).proposal(sizes, RESOLUTION);
    }

    ShapeSampler on(Domain other, double spacing) {
        return new ShapeSampler(other, sizes, spacing);
    }

    /** Uniform over the sets whose gaps are all wide enough. */
    private static double logDensity(Knots knots, double least) {
        if (least == 0) {
            return 0;
        }
        for (int i = 0; i <= knots.size(); i++) {
            if (knots.edge(i + 1) - knots.edge(i) <= least) {
                return Double.NEGATIVE_INFINITY;
            }
        }
        return -knots.size() * Math.log1p(-(knots.size() + 1) * least);
    }

    double logPrior(Knots knots) {
        return prior.logDensity(knots);
    }

    Spline flat() {
        Knots knots = Knots.evenlySpaced(Math.max(sizes.min(), Math.min(sizes.max(), 8)));
        return Spline.of(domain, knots, new double[knots.size() + 2]);
    }

    @SuppressWarnings("ReferenceEquality") // A sampler signals rejection by returning the same object.
    Spline update(Spline shape, List<Member> members, int steps, MoveCounter moves, RandomGenerator random) {
        KnownNoiseLikelihood likelihood =
                new KnownNoiseLikelihood(points(shape, members, random), domain, 1, COEFFICIENT_VARIANCE);
        KnownNoiseLikelihood.State state = likelihood.score(shape.knots());
        if (state == null) {
            // Singular to rounding, which takes nearly noise-free curves; the shape waits for them to move.
            return shape;
        }
        Sampler<KnownNoiseLikelihood.State> sampler = new ReversibleJump<>(likelihood, prior, moves.watch(proposal));
        for (int step = 0; step < steps; step++) {
            Knots before = state.structure();
            state = sampler.step(state, random);
            moves.countLastAttempt(state.structure() != before);
        }
        Spline drawn = likelihood.draw(state, random);
        return members.stream().anyMatch(member -> member.matcher.covariance().drifts())
                ? CoefficientDraw.of(drawn, members, COEFFICIENT_VARIANCE, random)
                : drawn;
    }

    private Observations points(Spline shape, List<Member> members, RandomGenerator random) {
        int size = members.stream().mapToInt(member -> member.curve.x.length).sum();
        double[] positions = new double[size];
        double[] responses = new double[size];
        double[] weights = new double[size];
        int at = 0;
        for (Member member : members) {
            Placement placement = member.placement();
            double[] own = Shapes.positions(domain, member.curve.x, Math.exp(placement.logC()), placement.m());
            System.arraycopy(own, 0, positions, at, own.length);
            Covariance noise = member.matcher.covariance();
            double[] drift = noise.drifts()
                    ? noise.drawDrift(member.curve.residuals(shape.values(own), placement), random)
                    : new double[own.length];
            for (int j = 0; j < own.length; j++, at++) {
                weights[at] = placement.a() * placement.a() / noise.whiteAt(j);
                responses[at] = (member.curve.y[j] - drift[j] - placement.b()) / placement.a();
            }
        }
        return Observations.of(positions, responses).withWeights(weights);
    }
}
