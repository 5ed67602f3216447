package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Match;
import org.jspecify.annotations.Nullable;

/** The updates of every curve's shape and coefficients, given the shapes, their shares and the noise. */
record Memberships(List<Member> members, List<Spline> shapes, List<Double> shares) {
    /** What a pass did: the number of curves that changed shape, and the share of its proposals accepted. */
    record Tally(int switches, double acceptance) {}

    private FrameShift[] frames() {
        FrameShift[] frames = new FrameShift[shapes.size()];
        Arrays.setAll(frames, k -> new FrameShift());
        members.forEach(member -> frames[member.shape].count(member, 1));
        return frames;
    }

    /**
     * The paper's first run: every curve keeps coefficients under every shape and chooses by comparing their fits. It
     * is not exact, so it serves as warm-up and teaches the proposals.
     */
    Tally compare(double learningRate, RandomGenerator random) {
        FrameShift[] frames = frames();
        int switches = 0;
        for (Member member : members) {
            Match[] matches = new Match[shapes.size()];
            double[] logWeights = new double[shapes.size()];
            for (int k = 0; k < matches.length; k++) {
                Match match = member.walk(k, member.match(k, shapes.get(k)), shapes.get(k), random);
                matches[k] = match;
                member.placements[k] = match.expected();
                member.warps[k] = member.warps[k].learn(
                        frames[k].learnedLogC(match.logC), frames[k].learnedM(match.logC, match.m), learningRate);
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
        FrameShift[] frames = frames();
        int switches = 0;
        int accepted = 0;
        for (Member member : members) {
            int own = member.shape;
            frames[own].count(member, -1);
            Match before = member.match(own, shapes.get(own));
            Match current = member.walk(own, before, shapes.get(own), random);
            Match within = offer(member, current, own, frames, random);
            moves.count("trace walk", current != before);
            moves.count("trace jump", within != null);
            accepted += (current == before ? 0 : 1) + (within == null ? 0 : 1);
            current = within == null ? current : within;
            int other = shapes.size() == 1 ? own : (own + 1 + random.nextInt(shapes.size() - 1)) % shapes.size();
            Match across = other == own ? null : offer(member, current, other, frames, random);
            if (other != own) {
                moves.count("shape switch", across != null);
            }
            switches += across == null ? 0 : 1;
            member.adopt(across == null ? own : other, across == null ? current : across, random);
            if (member.matcher.flatShare() > 0) {
                roam(member, random);
            }
            frames[member.shape].count(member, 1);
        }
        return new Tally(switches, accepted / (2.0 * members.size()));
    }

    /** Offers a shape and a warp from their priors, which are the posterior of a flat curve. */
    private void roam(Member member, RandomGenerator random) {
        int target = Variates.category(shares.stream().mapToDouble(Math::log).toArray(), random);
        double spread = member.curve.priors.logRateSd();
        Match current = member.match();
        Match proposed =
                member.matcher.match(shapes.get(target), spread * random.nextGaussian(), random.nextGaussian());
        ToDoubleFunction<Match> weight =
                match -> match.logDensity + (Math.pow(match.logC / spread, 2) + match.m * match.m) / 2;
        if (Variates.logUniform(random) < weight.applyAsDouble(proposed) - weight.applyAsDouble(current)) {
            member.adopt(target, proposed, random);
        }
    }

    /** Returns the match under the target shape if the jump to it is accepted. */
    private @Nullable Match offer(
            Member member, Match current, int target, FrameShift[] frames, RandomGenerator random) {
        int own = member.shape;
        double[] point = frames[target].present(member.warps[target].draw(random));
        Match proposed = member.matcher.match(shapes.get(target), point[0], point[1]);
        double logRatio = proposed.logDensity
                - current.logDensity
                + Math.log(shares.get(target) / shares.get(own))
                + frames[own].logProposal(member.warps[own], current)
                - frames[target].logProposal(member.warps[target], proposed);
        return Variates.logUniform(random) < logRatio ? proposed : null;
    }
}
