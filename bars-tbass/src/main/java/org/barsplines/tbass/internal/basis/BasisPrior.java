package org.barsplines.tbass.internal.basis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Sorting;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.Input;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The prior on one basis function: a uniform order, uniform inputs, and for each a hinge at a uniform quantile that
 * faces either way, or a uniform number of uniformly chosen levels. Inputs that do not vary are never used.
 */
public final class BasisPrior {
    private static final double LOG_HALF = Math.log(0.5);

    /** The inputs that vary. */
    public final int[] usable;

    public final int maxOrder;
    private final List<Input> inputs;
    private final double[][] distinct;
    private final boolean unitHinges;
    private final double[] ofOrder;

    public BasisPrior(List<Input> inputs, double[][] columns, int maxOrder, boolean unitHinges) {
        this.unitHinges = unitHinges;
        this.inputs = inputs;
        distinct = Arrays.stream(columns).map(Sorting::distinct).toArray(double[][]::new);
        usable = IntStream.range(0, distinct.length)
                .filter(i -> distinct[i].length > 1)
                .toArray();
        Checks.require(usable.length > 0, "no input varies, so there is nothing to fit y to");
        this.maxOrder = Math.min(maxOrder, usable.length);
        ofOrder = new double[this.maxOrder + 1];
        Arrays.setAll(ofOrder, order -> Math.exp(logChoice(usable.length, order)));
    }

    /** The log probability of one order and one set of inputs, if both are uniform among so many inputs. */
    public double logChoice(int among, int order) {
        return -Math.log(Math.min(maxOrder, among)) - CombinatoricsUtils.binomialCoefficientLog(among, order);
    }

    public double inputsProbability(Basis basis) {
        return ofOrder[basis.order()];
    }

    /** Draws a function as the prior would if these were the only inputs. */
    public Basis draw(int[] among, RandomGenerator random) {
        int order = 1 + random.nextInt(Math.min(maxOrder, among.length));
        BitSet chosen = new BitSet();
        choose(among.length, order, random).stream().forEach(index -> chosen.set(among[index]));
        return drawOn(chosen, random);
    }

    /** Draws a function of just these inputs. */
    public Basis drawOn(BitSet chosen, RandomGenerator random) {
        List<Basis.Part> parts = new ArrayList<>();
        for (int input = chosen.nextSetBit(0); input >= 0; input = chosen.nextSetBit(input + 1)) {
            parts.add(drawPart(input, random));
        }
        return new Basis(parts);
    }

    public Basis.Part drawPart(int input, RandomGenerator random) {
        int levels = distinct[input].length;
        if (inputs.get(input) instanceof Input.Categorical) {
            return levels(input, choose(levels, 1 + random.nextInt(levels - 1), random));
        }
        return hinge(input, random.nextDouble(), random.nextBoolean());
    }

    /** Floyd's way to a uniform subset. */
    private static BitSet choose(int from, int count, RandomGenerator random) {
        BitSet chosen = new BitSet();
        for (int last = from - count; last < from; last++) {
            int pick = random.nextInt(last + 1);
            chosen.set(chosen.get(pick) ? last : pick);
        }
        return chosen;
    }

    public int levelCount(int input) {
        return distinct[input].length;
    }

    public Basis.Part levels(int input, BitSet members) {
        int levels = levelCount(input);
        return new Basis.Part(
                new Factor.Levels(input, members),
                0,
                -Math.log(levels - 1.0) - CombinatoricsUtils.binomialCoefficientLog(levels, members.cardinality()));
    }

    /** The hinge at a rank in [0, 1). One that is zero everywhere is left for the minimum support to reject. */
    public Basis.Part hinge(int input, double rank, boolean risesRight) {
        double[] values = distinct[input];
        double position = rank * (values.length - 1);
        int below = Math.min((int) position, values.length - 2);
        double knot = values[below] + (position - below) * (values[below + 1] - values[below]);
        double reach = risesRight ? values[values.length - 1] - knot : knot - values[0];
        double scale = unitHinges && reach > 0 ? reach : values[values.length - 1] - values[0];
        return new Basis.Part(new Factor.Hinge(input, knot, risesRight ? scale : -scale), rank, LOG_HALF);
    }
}
