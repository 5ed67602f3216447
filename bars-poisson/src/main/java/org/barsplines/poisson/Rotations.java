package org.barsplines.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.Response;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.spline.Domain;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether the rate leaves its baseline, by turning each trial round its observed time by a random amount. That
 * keeps a trial's bursts and its gain, and loses only what is locked to the clock. The statistic pools the evidence of
 * stretches of many lengths, so it finds a brief response as well as a long one.
 */
public final class Rotations {
    private static final int SEARCHED_BINS = 100;
    private static final int MOST_BINS = 2000;
    private static final int[] LENGTHS = {3, 6, 12, 25, 50, 75, 100};

    /** Events within so many bins of each other count for less, since a burst says little more than one event does. */
    private static final int BURST_BINS = 2;

    private final int bins;
    private final Stretch baseline;
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Train> trains;

    /** The time that was observed before each bin. */
    private final double[] exposures;

    /** Bins from one up to another. */
    private record Stretch(int from, int to) {
        int length() {
            return to - from;
        }
    }

    /** The bins that a trial observed, the places among them where it has events, and what those count for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Train(int[] observed, int[] places, double[] weights) {}

    private Rotations(EventTimes events, Domain base) {
        Domain window = events.window();
        Domain range = Response.searched(window, base);
        bins = (int) Math.min(MOST_BINS, Math.rint(SEARCHED_BINS * window.width() / range.width()));
        baseline = stretch(window, base);
        Stretch searched = stretch(window, range);
        for (int share : LENGTHS) {
            int length = Math.max(1, share * searched.length() / SEARCHED_BINS);
            for (int from = searched.from; from + length <= searched.to; from += Math.max(1, length / 4)) {
                stretches.add(new Stretch(from, from + length));
            }
        }
        // Times on a clock are scattered over their tick, or bins would hold different numbers of ticks.
        SplittableRandom random = new SplittableRandom(events.size());
        double tick = events.clockStep() / window.width();
        Map<Integer, IntStream.Builder> byTrial = new TreeMap<>();
        for (int event = 0; event < events.size(); event++) {
            double position = window.toUnit(events.time(event)) + tick * (random.nextDouble() - 0.5);
            byTrial.computeIfAbsent(events.trialOf(event), trial -> IntStream.builder())
                    .add(Math.floorMod((int) Math.floor(position * bins), bins));
        }
        int[] all = IntStream.range(0, bins).toArray();
        trains = byTrial.entrySet().stream()
                .map(own -> {
                    double[] periods = events.observed(own.getKey());
                    int[] observed = Arrays.stream(all)
                            .filter(bin -> Exposure.holds(periods, window.fromUnit((bin + 0.5) / bins)))
                            .toArray();
                    return train(
                            observed.length == bins ? all : observed,
                            own.getValue().build());
                })
                .filter(train -> train.observed.length > 0)
                .toList();
        exposures = new double[bins + 1];
        Arrays.setAll(
                exposures,
                bin -> bin == 0 ? 0 : exposures[bin - 1] + events.exposure().at(window.fromUnit((bin - 0.5) / bins)));
    }

    /** The test for events that know their trials. It needs several of those to find anything. */
    public static Response.Evidence test(EventTimes events, Domain baseline, long seed) {
        Checks.require(events.knowsTrials(), "the test of a response needs each event's trial");
        return new Rotations(events, baseline).run(new SplittableRandom(seed));
    }

    private Stretch stretch(Domain window, Domain part) {
        int from = (int) Math.min(bins - 1, Math.rint(window.toUnit(part.lower()) * bins));
        return new Stretch(from, (int) Math.max(from + 1, Math.rint(window.toUnit(part.upper()) * bins)));
    }

    private static Train train(int[] observed, IntStream events) {
        int[] counts = new int[observed.length];
        events.map(bin -> Arrays.binarySearch(observed, bin))
                .filter(place -> place >= 0)
                .forEach(place -> counts[place]++);
        int[] occupied =
                IntStream.range(0, counts.length).filter(bin -> counts[bin] > 0).toArray();
        return new Train(
                observed,
                occupied,
                Arrays.stream(occupied)
                        .mapToDouble(bin -> counts[bin]
                                / Math.sqrt(IntStream.rangeClosed(bin - BURST_BINS, bin + BURST_BINS)
                                        .map(near -> counts[Math.floorMod(near, counts.length)])
                                        .sum()))
                        .toArray());
    }

    private Response.Evidence run(RandomGenerator random) {
        double[][] scores = new double[Shuffles.COUNT][];
        double[] variances = new double[stretches.size()];
        for (int turn = 0; turn < Shuffles.COUNT; turn++) {
            scores[turn] = scores(turn == 0 ? null : random);
            for (int i = 0; i < variances.length; i++) {
                variances[i] += scores[turn][i] * scores[turn][i] / Shuffles.COUNT;
            }
        }
        double up = pooled(scores[0], variances, score -> score > 0);
        double down = pooled(scores[0], variances, score -> score < 0);
        double[] statistics = Arrays.stream(scores)
                .mapToDouble(own -> pooled(own, variances, score -> true))
                .toArray();
        return new Response.Evidence(Shuffles.tailProbability(statistics), up >= down);
    }

    /**
     * The signed root of each stretch's deviance against the baseline; of the data as they are, without a generator.
     */
    private double[] scores(@Nullable RandomGenerator random) {
        double[] running = new double[bins + 1];
        for (Train train : trains) {
            int size = train.observed.length;
            int turn = random == null ? 0 : random.nextInt(size);
            for (int i = 0; i < train.places.length; i++) {
                int place = train.places[i] + turn;
                running[1 + train.observed[place < size ? place : place - size]] += train.weights[i];
            }
        }
        for (int bin = 0; bin < bins; bin++) {
            running[bin + 1] += running[bin];
        }
        double base = running[baseline.to] - running[baseline.from];
        return stretches.stream()
                .mapToDouble(stretch -> {
                    double count = running[stretch.to] - running[stretch.from];
                    double own = exposures[stretch.to] - exposures[stretch.from];
                    double expected = (count + base) * own / (own + exposures[baseline.to] - exposures[baseline.from]);
                    double half = (count > 0 ? count * Math.log(count / expected) : 0)
                            + (base > 0 ? base * Math.log(base / (count + base - expected)) : 0);
                    return Math.copySign(Math.sqrt(Math.max(0, 2 * half)), count - expected);
                })
                .toArray();
    }

    /** The logarithm of the pooled evidence of some stretches.  */
    private double pooled(double[] scores, double[] variances, DoublePredicate counted) {
        double sum = 0;
        for (int i = 0; i < scores.length; i++) {
            double square = scores[i] == 0 ? 0 : scores[i] * scores[i] / variances[i];
            sum += counted.test(scores[i]) ? stretches.get(i).length() * Shuffles.evidence(square) : 0;
        }
        return Math.log(sum);
    }
}
