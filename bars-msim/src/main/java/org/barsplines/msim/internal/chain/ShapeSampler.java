package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.moves.MoveCounter;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.ReversibleJump;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.barsplines.normal.KnownNoiseLikelihood;
import org.barsplines.normal.Observations;

/** Updates a shape by Normal BARS steps on its curves' points: position c(x − m), response (y − b)/a, weight a². */
final class ShapeSampler {
    /** The prior variance of a spline coefficient, for a shape whose height is about 1. */
    private static final double COEFFICIENT_VARIANCE = 2;

    private static final double RESOLUTION = 0.004;

    private final Domain domain;
    private final SizePrior sizes;
    private final Prior<Knots> prior;
    private final Proposal<Knots> proposal;

    ShapeSampler(Domain domain, SizePrior sizes) {
        this.domain = domain;
        this.sizes = sizes;
        prior = Prior.independentParts(sizes, knots -> 0);
        proposal = KnotMoves.multiScale().proposal(sizes, RESOLUTION);
    }

    Spline flat() {
        Knots knots = Knots.evenlySpaced(Math.max(sizes.min(), Math.min(sizes.max(), 8)));
        return Spline.of(domain, knots, new double[knots.size() + 2]);
    }

    @SuppressWarnings("ReferenceEquality") // A sampler signals rejection by returning the same object.
    Spline update(
            Spline shape, List<Member> members, double variance, int steps, MoveCounter moves, RandomGenerator random) {
        KnownNoiseLikelihood likelihood =
                new KnownNoiseLikelihood(points(members), domain, variance, COEFFICIENT_VARIANCE);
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
        return likelihood.draw(state, random);
    }

    private Observations points(List<Member> members) {
        int size = members.stream().mapToInt(member -> member.curve.x.length).sum();
        double[] positions = new double[size];
        double[] responses = new double[size];
        double[] weights = new double[size];
        int at = 0;
        for (Member member : members) {
            Placement placement = member.placement();
            double[] own = Shapes.positions(domain, member.curve.x, Math.exp(placement.logC()), placement.m());
            System.arraycopy(own, 0, positions, at, own.length);
            Arrays.fill(weights, at, at + own.length, placement.a() * placement.a());
            for (double y : member.curve.y) {
                responses[at++] = (y - placement.b()) / placement.a();
            }
        }
        return Observations.of(positions, responses).withWeights(weights);
    }
}
