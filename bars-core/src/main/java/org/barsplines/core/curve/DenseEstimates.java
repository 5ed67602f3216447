package org.barsplines.core.curve;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Estimate;

/** Estimates at very many points: exact at a subset that is refined by bisection, and interpolated between. */
final class DenseEstimates extends AbstractList<Estimate> implements RandomAccess {
    private static final int EXACT_UP_TO = 10_000;
    private static final int FIRST_NODES = 1024;
    private static final double TOLERANCE = 0.01;
    /** Where rounding is all that is left of the interval, bisection would otherwise reach every point. */
    private static final int MOST_NODES = 40_000;

    private final double[] x;
    private final double[] nodes;
    private final List<Estimate> atNodes;

    private DenseEstimates(double[] x, double[] nodes, List<Estimate> atNodes) {
        this.x = x;
        this.nodes = nodes;
        this.atNodes = atNodes;
    }

    /** Landmarks are places where the curve may change too briefly for the first nodes to notice. */
    static List<Estimate> at(double[] x, double[] landmarks, Function<double[], List<Estimate>> exact) {
        double[] distinct = Sorting.distinct(x);
        if (distinct.length <= EXACT_UP_TO) {
            return new DenseEstimates(x, distinct, exact.apply(distinct));
        }
        int last = distinct.length - 1;
        int[] fresh = IntStream.concat(
                        IntStream.rangeClosed(0, FIRST_NODES).map(i -> (int) ((long) i * last / FIRST_NODES)),
                        Arrays.stream(landmarks).mapToInt(mark -> Math.min(last, Sorting.countBelow(distinct, mark))))
                .sorted()
                .distinct()
                .toArray();
        TreeMap<Integer, Estimate> known = new TreeMap<>();
        while (fresh.length > 0 && known.size() < MOST_NODES) {
            fresh = refine(distinct, known, fresh, exact.apply(Sorting.permute(distinct, fresh)));
        }
        return new DenseEstimates(
                x, known.keySet().stream().mapToDouble(i -> distinct[i]).toArray(), List.copyOf(known.values()));
    }

    /** Stores new nodes, and returns the midpoints beside those that interpolation would have missed. */
    private static int[] refine(
            double[] x, NavigableMap<Integer, Estimate> known, int[] fresh, List<Estimate> estimates) {
        List<Integer> missed = new ArrayList<>();
        for (int i = 0; i < fresh.length; i++) {
            Map.Entry<Integer, Estimate> left = known.lowerEntry(fresh[i]);
            Map.Entry<Integer, Estimate> right = known.higherEntry(fresh[i]);
            if (left == null || right == null) {
                missed.add(fresh[i]);
            } else {
                double share = (x[fresh[i]] - x[left.getKey()]) / (x[right.getKey()] - x[left.getKey()]);
                if (!close(between(left.getValue(), right.getValue(), share), estimates.get(i))) {
                    missed.add(fresh[i]);
                }
            }
            known.put(fresh[i], estimates.get(i));
        }
        return missed.stream()
                .flatMapToInt(node -> Stream.of(known.lowerKey(node), known.higherKey(node))
                        .filter(Objects::nonNull)
                        .mapToInt(neighbour -> (node + neighbour) >>> 1))
                .filter(middle -> !known.containsKey(middle))
                .sorted()
                .distinct()
                .toArray();
    }

    private static boolean close(Estimate guess, Estimate exact) {
        double allowed = TOLERANCE * (exact.upper() - exact.lower());
        return Math.abs(guess.mean() - exact.mean()) <= allowed
                && Math.abs(guess.lower() - exact.lower()) <= allowed
                && Math.abs(guess.upper() - exact.upper()) <= allowed;
    }

    private static Estimate between(Estimate left, Estimate right, double share) {
        return new Estimate(
                left.mean() + share * (right.mean() - left.mean()),
                left.lower() + share * (right.lower() - left.lower()),
                left.upper() + share * (right.upper() - left.upper()));
    }

    @Override
    public Estimate get(int index) {
        int right = Sorting.countBelow(nodes, x[index]);
        if (nodes[right] == x[index]) {
            return atNodes.get(right);
        }
        double share = (x[index] - nodes[right - 1]) / (nodes[right] - nodes[right - 1]);
        return between(atNodes.get(right - 1), atNodes.get(right), share);
    }

    @Override
    public int size() {
        return x.length;
    }
}
