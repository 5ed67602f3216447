package org.barsplines.tbass;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.tbass.internal.surface.Integrals;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of the Sobol indices, in closed form for each draw. Inputs are taken to be independent and uniform
 * over their ranges or levels. A flat surface has all indices zero.
 */
public final class Sensitivity {
    private final Draws<Shares> shares;

    /**
     * Two inputs, by index.
     *
     * @param first the lower index
     * @param second the higher
     */
    public record Pair(int first, int second) {}

    /** One draw's variance and its parts, in one unit; those that are absent are zero. */
    private static final class Shares {
        final Map<Integer, Double> main = new HashMap<>();
        final Map<Integer, Double> total = new HashMap<>();
        final Map<Pair, Double> pairs = new HashMap<>();
        double variance;

        void add(double weight, Shares other) {
            variance += weight * other.variance;
            other.main.forEach((input, part) -> main.merge(input, weight * part, Double::sum));
            other.total.forEach((input, part) -> total.merge(input, weight * part, Double::sum));
            other.pairs.forEach((pair, part) -> pairs.merge(pair, weight * part, Double::sum));
        }

        double of(@Nullable Double part) {
            return part != null && variance > 0 ? Math.max(0, Math.min(1, part / variance)) : 0;
        }
    }

    Sensitivity(List<Input> inputs, Draws<Surface> surfaces) {
        this(surfaces.map(surface -> covariance(surface, surface, unit(List.of(surface)), inputs)));
    }

    private Sensitivity(Draws<Shares> shares) {
        this.shares = shares;
    }

    /** Those of each output's weighted sum of some surfaces, and last those of all outputs' variances together. */
    static List<Sensitivity> ofSums(List<Input> inputs, List<Draws<Surface>> components, double[][] loadings) {
        int outputs = loadings[0].length;
        Draws<Shares[]> draws = Draws.zip(components).map(surfaces -> {
            Shares[] sums = Stream.generate(Shares::new).limit(outputs + 1L).toArray(Shares[]::new);
            double unit = unit(surfaces);
            for (int k = 0; k < loadings.length; k++) {
                for (int l = 0; l <= k; l++) {
                    Shares shared = covariance(surfaces.get(k), surfaces.get(l), unit, inputs);
                    sums[outputs].add((k == l ? 1 : 2) * Moments.dot(loadings[k], loadings[l]), shared);
                    // Pairs are kept only for the whole, since they are many.
                    shared.pairs.clear();
                    for (int output = 0; output < outputs; output++) {
                        sums[output].add((k == l ? 1 : 2) * loadings[k][output] * loadings[l][output], shared);
                    }
                }
            }
            return sums;
        });
        return IntStream.rangeClosed(0, outputs)
                .mapToObj(output -> new Sensitivity(draws.map(sums -> sums[output])))
                .toList();
    }

    /** Keeps the squares of tiny or huge coefficients in range. */
    private static double unit(List<Surface> surfaces) {
        return surfaces.stream()
                .flatMap(surface -> surface.terms().stream())
                .mapToDouble(term -> Math.abs(term.coefficient()))
                .max()
                .orElse(0);
    }

    /** The share of the surface's variance that an input explains alone. */
    public Sample main(int input) {
        return shares.sample(draw -> draw.of(draw.main.get(input)));
    }

    /** The share in which an input has any part. */
    public Sample total(int input) {
        return shares.sample(draw -> draw.of(draw.total.get(input)));
    }

    /** The share that two inputs explain together and not apart. */
    public Sample pair(int first, int second) {
        Pair pair = new Pair(Math.min(first, second), Math.max(first, second));
        return shares.sample(draw -> draw.of(draw.pairs.get(pair)));
    }

    /** The pairs that interact in any draw, the strongest first. */
    public List<Pair> pairs() {
        Map<Pair, Double> sums =
                new TreeMap<>(Comparator.comparingInt(Pair::first).thenComparingInt(Pair::second));
        shares.all().forEach(draw -> draw.pairs.forEach((pair, part) -> sums.merge(pair, draw.of(part), Double::sum)));
        return sums.entrySet().stream()
                .sorted(Map.Entry.<Pair, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Two terms with means m and m' give the variance of a set of their shared inputs m·m'·Π(ρ − 1), where ρ is the
     * mean product of their factors on an input over the product of the means.
     */
    @SuppressWarnings("ReferenceEquality") // A surface with itself needs only half the pairs.
    private static Shares covariance(Surface first, Surface second, double unit, List<Input> inputs) {
        Shares parts = new Shares();
        boolean same = first == second;
        double[] means = second.terms().stream()
                .mapToDouble(term -> Integrals.mean(term, inputs) / unit)
                .toArray();
        for (int a = 0; a < first.terms().size() && unit > 0; a++) {
            double mean = Integrals.mean(first.terms().get(a), inputs) / unit;
            for (int b = 0; b < (same ? a + 1 : means.length); b++) {
                double weight = (same && a != b ? 2 : 1) * mean * means[b];
                parts.variance += addPair(first.terms().get(a), second.terms().get(b), weight, parts, inputs);
            }
        }
        return parts;
    }

    private static double addPair(
            Surface.Term first, Surface.Term second, double weight, Shares parts, List<Input> inputs) {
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
                    parts.pairs.merge(new Pair(shared[i], shared[j]), own * (ratios[j] - 1), Double::sum);
                }
            }
            parts.main.merge(shared[i], own, Double::sum);
            parts.total.merge(shared[i], own * others, Double::sum);
            product *= ratios[i];
        }
        return weight * (product - 1);
    }
}
