package org.barsplines.poisson;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.glm.internal.Replication;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.PowerSums;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/**
 * The trials as units of replication: a tempered likelihood, the uncertainty of their mean gain, and their bootstrap.
 */
final class TrialNoise implements Replication {
    private static final String DESCRIPTION =
            "not a posterior: the likelihood is tempered by the trials' dispersion, and the"
                    + " draws are widened by a wild bootstrap of the trials";

    /** With so many trials, the bootstrap gives half of the variance. */
    private static final double HALF_WEIGHT = 5;

    /** The same for events, which must be many before their spread can be read from them. */
    private static final double HALF_WEIGHT_EVENTS = 10;

    /**
     * Averaging over knots widens a band once more. With these, halves of one condition differ as often as they should.
     */
    private static final double COMPARABLE_SCALE = 0.88;

    private static final double COMPARABLE_SCALE_PER_TRIAL = 1.2;
    private static final double LARGEST_COMPARABLE_SCALE = 0.95;

    /** An estimated spread is widened by about this over its degrees of freedom, as Student's t would have it. */
    private static final double STUDENT = 1;

    /** More trials are merged, each with its neighbours, and events are binned. That bounds the cost of a draw. */
    private static final int MOST_GROUPS = 200;

    private static final int BINS = 1000;

    final TrialVariation variation;
    final NoiseDraw draw;

    private final double levelSpread;
    private final double scale;
    private final double weight;

    private final int groupCount;

    /** The mean position of the events in each bin that has any. */
    private final double[] positions;

    /** A cell holds the events of one group in one bin. */
    private final int[] groups;

    private final int[] bins;
    private final double[] counts;

    /** For each bin, its events and the trials that observed it. */
    private final double[] totals;

    private final double[] observers;

    /** For each run of bins, the trials of a group that observed just that. */
    private final Map<Watch, Integer> watches = new LinkedHashMap<>();

    private record Watch(int group, int from, int to) {}

    TrialNoise(EventTimes events) {
        variation = TrialVariation.of(events);
        draw = NoiseDraw.PLAIN.with(Noise.TRIALS, variation.tempering());
        int trials = events.trials();
        groupCount = Math.min(trials, MOST_GROUPS);
        IntUnaryOperator groupOf = trial -> (int) ((long) trial * groupCount / trials);

        weight = trials / (trials + HALF_WEIGHT) * events.size() / (events.size() + HALF_WEIGHT_EVENTS);
        double student = 1 + STUDENT / (groupCount - 1);
        levelSpread =
                student * Math.sqrt(Math.max(0, variation.fano() - variation.tempering()) / Math.max(1, events.size()));
        scale = student / variation.tempering();

        DoubleStream.Builder middles = DoubleStream.builder();
        IntStream.Builder places = IntStream.builder();
        IntStream.Builder owners = IntStream.builder();
        DoubleStream.Builder sizes = DoubleStream.builder();
        IntToDoubleFunction position = event -> events.window().toUnit(events.time(event));
        for (int from = 0, to = 0, place = 0; from < events.size(); from = to, place++) {
            int[] inBin = new int[groupCount];
            int bin = (int) (position.applyAsDouble(from) * BINS);
            for (; to < events.size() && (int) (position.applyAsDouble(to) * BINS) == bin; to++) {
                inBin[groupOf.applyAsInt(events.trialOf(to))]++;
            }
            for (int group = 0; group < inBin.length; group++) {
                if (inBin[group] > 0) {
                    owners.add(group);
                    sizes.add(inBin[group]);
                    places.add(place);
                }
            }
            middles.add(
                    IntStream.range(from, to).mapToDouble(position).average().orElseThrow());
        }
        positions = middles.build().toArray();
        bins = places.build().toArray();
        groups = owners.build().toArray();
        counts = sizes.build().toArray();
        totals = new double[positions.length];
        IntStream.range(0, counts.length).forEach(cell -> totals[bins[cell]] += counts[cell]);
        for (int trial = 0; trial < trials; trial++) {
            double[] periods = Arrays.stream(events.observed(trial))
                    .map(events.window()::toUnit)
                    .toArray();
            for (int i = 0; i < periods.length; i += 2) {
                watches.merge(
                        new Watch(
                                groupOf.applyAsInt(trial),
                                Sorting.countBelow(positions, periods[i]),
                                Sorting.countBelow(positions, Math.nextUp(periods[i + 1]))),
                        1,
                        Integer::sum);
            }
        }
        observers = overObservers(Vectors.filled(groupCount, 1));
    }

    /** For each bin, the sum of their groups' values over the trials that observed it. */
    private double[] overObservers(double[] ofGroups) {
        double[] sums = new double[positions.length + 1];
        watches.forEach((watch, trials) -> {
            sums[watch.from] += trials * ofGroups[watch.group];
            sums[watch.to] -= trials * ofGroups[watch.group];
        });
        for (int bin = 1; bin < positions.length; bin++) {
            sums[bin] += sums[bin - 1];
        }
        return sums;
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public double comparableScale() {
        return Math.min(LARGEST_COMPARABLE_SCALE, COMPARABLE_SCALE + COMPARABLE_SCALE_PER_TRIAL / variation.trials());
    }

    @Override
    public double levelNoise(RandomGenerator random) {
        // The level is a logarithm, so noise about zero would raise the mean rate.
        return levelSpread * (random.nextGaussian() - levelSpread / 2);
    }

    /** Every trial gets a random weight. The mean of those that observed a bin is taken off there. */
    @Override
    public double[] gradientNoise(SplineBasis basis, RandomGenerator random) {
        double[] weights = Variates.normals(groupCount, random);

        double[] inBins = new double[positions.length];
        for (int cell = 0; cell < counts.length; cell++) {
            inBins[bins[cell]] += counts[cell] * weights[groups[cell]];
        }
        double[] sumsOfWeights = overObservers(weights);
        for (int bin = 0; bin < inBins.length; bin++) {
            double seen = Math.min(groupCount, observers[bin]);
            // A lone trial cannot show its own spread, so there it is Poisson's.
            inBins[bin] = scale
                    * (seen < 2
                            ? Math.sqrt(totals[bin] * variation.tempering()) * random.nextGaussian()
                            : Math.sqrt(seen / (seen - 1))
                                    * (inBins[bin] - totals[bin] * sumsOfWeights[bin] / observers[bin]));
        }
        Knots knots = basis.knots();
        double[] gradient = new double[basis.dimension()];
        for (int j = 0, from = 0; j < basis.intervals(); j++) {
            int to = j == knots.size() ? positions.length : Sorting.countBelow(positions, knots.get(j));
            double[] sums = new double[4];
            PowerSums.addFour(positions, null, inBins, from, to, basis.piece(j).centre(), sums, 0);
            for (int place = 0; place < basis.piece(j).count(); place++) {
                gradient[basis.function(j, place)] += basis.piece(j).dot(place, sums, 0);
            }
            from = to;
        }
        return gradient;
    }

    /** The noise of a fit that has these trials, or none. */
    static Noise request(@Nullable TrialNoise trials) {
        return trials == null ? Noise.plain() : Noise.of(Noise.TRIALS);
    }

    /** Adds to a fit's priors what its trials change, if it has any. */
    static Map<String, String> addTo(Map<String, String> priors, @Nullable TrialNoise trials) {
        if (trials != null) {
            priors.put("trials", DESCRIPTION);
        }
        return priors;
    }
}
