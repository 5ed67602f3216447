package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.moves.MoveCounter;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Curve;
import org.jspecify.annotations.Nullable;

/** The updates of every curve's shape and coefficients, given the shapes, their shares and σ². */
record Memberships(List<Member> members, List<Spline> shapes, List<Double> shares, double variance) {
    /** What a pass did: the number of curves that changed shape, and the share of its proposals accepted. */
    record Tally(int switches, double acceptance) {}

    private Drift[] drifts() {
        Drift[] drifts = new Drift[shapes.size()];
        Arrays.setAll(drifts, k -> new Drift());
        members.forEach(member -> drifts[member.shape].count(member, 1));
        return drifts;
    }

    /**
     * The paper's first run: every curve keeps coefficients under every shape and chooses by comparing their fits. It
     * is not exact, so it serves as warm-up and teaches the proposals.
     */
    Tally compare(double learningRate, RandomGenerator random) {
        Drift[] drifts = drifts();
        int switches = 0;
        for (Member member : members) {
            Curve.Match[] matches = new Curve.Match[shapes.size()];
            double[] logWeights = new double[shapes.size()];
            for (int k = 0; k < matches.length; k++) {
                Curve.Match match =
                        member.walk(k, member.match(k, shapes.get(k), variance), shapes.get(k), variance, random);
                matches[k] = match;
                member.placements[k] = match.expected();
                member.warps[k] = member.warps[k].learn(
                        drifts[k].learnedLogC(match.logC), drifts[k].learnedM(match.logC, match.m), learningRate);
                logWeights[k] = Math.log(shares.get(k)) + match.logDensity;
            }
            int chosen = Variates.category(logWeights, random);
            switches += chosen == member.shape ? 0 : 1;
            member.adopt(chosen, matches[chosen], random);
        }
        return new Tally(switches, 0);
    }

    /**
     * The second, exact run. After a random-walk step, a curve is offered a jump within its shape and then one to
     * another, chosen uniformly. ln c and m come from the learned approximation, and a and b from their conditional.
     */
    @SuppressWarnings("ReferenceEquality") // A rejected step returns the same match.
    Tally jump(MoveCounter moves, RandomGenerator random) {
        Drift[] drifts = drifts();
        int switches = 0;
        int accepted = 0;
        for (Member member : members) {
            int own = member.shape;
            drifts[own].count(member, -1);
            Curve.Match before = member.match(own, shapes.get(own), variance);
            Curve.Match current = member.walk(own, before, shapes.get(own), variance, random);
            Curve.Match within = offer(member, current, own, drifts, random);
            moves.count("trace walk", current != before);
            moves.count("trace jump", within != null);
            accepted += (current == before ? 0 : 1) + (within == null ? 0 : 1);
            current = within == null ? current : within;
            int other = shapes.size() == 1 ? own : (own + 1 + random.nextInt(shapes.size() - 1)) % shapes.size();
            Curve.Match across = other == own ? null : offer(member, current, other, drifts, random);
            if (other != own) {
                moves.count("shape switch", across != null);
            }
            switches += across == null ? 0 : 1;
            member.adopt(across == null ? own : other, across == null ? current : across, random);
            drifts[member.shape].count(member, 1);
        }
        return new Tally(switches, accepted / (2.0 * members.size()));
    }

    /** Returns the match under the target shape if the jump to it is accepted. */
    private Curve.@Nullable Match offer(
            Member member, Curve.Match current, int target, Drift[] drifts, RandomGenerator random) {
        int own = member.shape;
        double[] point = drifts[target].present(member.warps[target].draw(random));
        Curve.Match proposed = member.curve.match(shapes.get(target), variance, point[0], point[1]);
        double logRatio = proposed.logDensity
                - current.logDensity
                + Math.log(shares.get(target) / shares.get(own))
                + drifts[own].logProposal(member.warps[own], current)
                - drifts[target].logProposal(member.warps[target], proposed);
        return Variates.logUniform(random) < logRatio ? proposed : null;
    }
}
