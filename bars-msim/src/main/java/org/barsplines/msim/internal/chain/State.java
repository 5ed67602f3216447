package org.barsplines.msim.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.internal.MoveCounter;
import org.barsplines.core.spline.Spline;

/** All that a sweep changes. */
final class State {
    final ShapeSampler sampler;
    final List<Member> members;
    final List<Spline> shapes;
    List<Double> shares;
    NoiseSampler noise;

    State(ShapeSampler sampler, List<Member> members, List<Spline> shapes, List<Double> shares, NoiseSampler noise) {
        this.sampler = sampler;
        this.members = members;
        this.shapes = new ArrayList<>(shapes);
        this.shares = shares;
        this.noise = noise;
    }

    /** A copy whose members have room for so many shapes. */
    State copy(int room) {
        return new State(
                sampler,
                members.stream().map(member -> new Member(member, room)).toList(),
                shapes,
                shares,
                noise.copy());
    }

    List<Member> withLabel(int shape) {
        return members.stream().filter(member -> member.shape == shape).toList();
    }

    /** The curves that bear on a shape. */
    List<Member> group(int shape) {
        return withLabel(shape).stream().filter(member -> !member.isFlat()).toList();
    }

    void updateShapes(int steps, MoveCounter moves, RandomGenerator random) {
        for (int k = 0; k < shapes.size(); k++) {
            shapes.set(k, sampler.update(shapes.get(k), group(k), steps, moves, random));
        }
    }

    void updateShares(RandomGenerator random) {
        double[] weights = new double[shapes.size()];
        members.forEach(member -> weights[member.shape]++);
        Arrays.setAll(weights, k -> Variates.gamma(1 + weights[k], random));
        double total = Arrays.stream(weights).sum();
        shares = Arrays.stream(weights).mapToObj(weight -> weight / total).toList();
    }
}
