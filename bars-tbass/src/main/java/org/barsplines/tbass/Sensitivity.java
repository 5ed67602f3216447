package org.barsplines.tbass;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.tbass.internal.surface.Integrals;

/**
 * The posterior of the Sobol indices, in closed form for each draw. Inputs are taken to be independent and uniform
 * over their ranges or levels. A flat surface has all indices zero.
 */
public final class Sensitivity {
    private final List<Input> inputs;
    private final Draws<Shares> shares;

    /**
     * Two inputs, by index.
     *
     * @param first the lower index
     * @param second the higher
     */
    public record Pair(int first, int second) {}

    /** One draw's indices; those that are absent are zero. */
    private record Shares(Map<Integer, Double> main, Map<Integer, Double> total, Map<Pair, Double> pairs) {}

    Sensitivity(List<Input> inputs, Draws<Surface> surfaces) {
        this.inputs = inputs;
        shares = surfaces.map(this::decompose);
    }

    /** The share of the surface's variance that an input explains alone. */
    public Sample main(int input) {
        return shares.sample(draw -> draw.main().getOrDefault(input, 0.0));
    }

    /** The share in which an input has any part. */
    public Sample total(int input) {
        return shares.sample(draw -> draw.total().getOrDefault(input, 0.0));
    }

    /** The share that two inputs explain together and not apart. */
    public Sample pair(int first, int second) {
        Pair pair = new Pair(Math.min(first, second), Math.max(first, second));
        return shares.sample(draw -> draw.pairs().getOrDefault(pair, 0.0));
    }

    /** The pairs that interact in any draw, the strongest first. */
    public List<Pair> pairs() {
        Map<Pair, Double> sums =
                new TreeMap<>(Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second));
        shares.all().forEach(draw -> draw.pairs().forEach((pair, share) -> sums.merge(pair, share, Double::sum)));
        return sums.entrySet().stream()
                .sorted(Map.Entry.<Pair, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Two terms with means m and m' give the variance of a set of their shared inputs m·m'·Π(ρ − 1), where ρ is the
     * mean product of their factors on an input over the product of the means.
     */
    private Shares decompose(Surface surface) {
        Shares parts = new Shares(new HashMap<>(), new HashMap<>(), new HashMap<>());
        List<Surface.Term> terms = surface.terms();
        double[] means =
                terms.stream().mapToDouble(term -> Integrals.mean(term, inputs)).toArray();
        double unit = Arrays.stream(means).map(Math::abs).max().orElse(1);
        double variance = 0;
        for (int a = 0; a < means.length && unit > 0; a++) {
            for (int b = 0; b <= a; b++) {
                double weight = (a == b ? 1 : 2) * (means[a] / unit) * (means[b] / unit);
                variance += addPair(terms.get(a), terms.get(b), weight, parts);
            }
        }
        double whole = variance;
        for (Map<?, Double> map : List.of(parts.main(), parts.total(), parts.pairs())) {
            map.replaceAll((key, part) -> whole > 0 ? Math.max(0, Math.min(1, part / whole)) : 0);
        }
        return parts;
    }

    private double addPair(Surface.Term first, Surface.Term second, double weight, Shares parts) {
        int[] shared = new int[first.factors().size()];
        double[] ratios = new double[shared.length];
        int count = 0;
        for (Factor one : first.factors()) {
            for (Factor other : second.factors()) {
                if (one.input() == other.input()) {
                    Input input = inputs.get(one.input());
                    shared[count] = one.input();
                    ratios[count++] = Integrals.meanProduct(one, other, input)
                            / (Integrals.mean(one, input) * Integrals.mean(other, input));
                }
            }
        }
        double product = 1;
        for (int i = 0; i < count; i++) {
            double own = weight * (ratios[i] - 1);
            double others = 1;
            for (int j = 0; j < count; j++) {
                others *= j == i ? 1 : ratios[j];
                if (shared[i] < shared[j]) {
                    parts.pairs().merge(new Pair(shared[i], shared[j]), own * (ratios[j] - 1), Double::sum);
                }
            }
            parts.main().merge(shared[i], own, Double::sum);
            parts.total().merge(shared[i], own * others, Double::sum);
            product *= ratios[i];
        }
        return weight * (product - 1);
    }
}
