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
 * Tests whether the rate leaves its baseline, by turning each trial round its window by a random amount. That keeps a
 * trial's bursts and its gain, and loses only what is locked to the clock. The statistic pools the evidence of
 * stretches of many lengths, so it finds a brief response as well as a long one.
 */
public final class Rotations {
    private static final int SEARCHED_BINS = 100;
    private static final int MOST_BINS = 2000;
    private static final int[] LENGTHS = {3, 6, 12, 25, 50, 75, 100};
    private static final int ROTATIONS = 2000;

    /** Below the ½ of a likelihood ratio, so that one stretch does not drown the rest. */
    private static final double SHARPNESS = 0.4;

    /** Events within so many bins of each other count for less, since a burst says little more than one event does. */
    private static final int BURST_BINS = 2;

    /** Beyond so many of the highest rotations, the tail is taken to be exponential. */
    private static final int TOP = 20;

    private final int bins;
    private final Stretch baseline;
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Train> trains;

    /** Bins from one up to another. */
    private record Stretch(int from, int to) {
        int length() {
            return to - from;
        }
    }

    /** The bins in which a trial has events, and what those count for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Train(int[] bins, double[] weights) {}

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
        trains = byTrial.values().stream().map(own -> train(own.build())).toList();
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

    private Train train(IntStream events) {
        int[] counts = new int[bins];
        events.forEach(bin -> counts[bin]++);
        int[] occupied = IntStream.range(0, bins).filter(bin -> counts[bin] > 0).toArray();
        return new Train(
                occupied,
                Arrays.stream(occupied)
                        .mapToDouble(bin -> counts[bin]
                                / Math.sqrt(IntStream.rangeClosed(bin - BURST_BINS, bin + BURST_BINS)
                                        .map(near -> counts[Math.floorMod(near, bins)])
                                        .sum()))
                        .toArray());
    }

    private Response.Evidence run(RandomGenerator random) {
        double[][] scores = new double[ROTATIONS][];
        double[] variances = new double[stretches.size()];
        for (int turn = 0; turn < ROTATIONS; turn++) {
            scores[turn] = scores(turn == 0 ? null : random);
            for (int i = 0; i < variances.length; i++) {
                variances[i] += scores[turn][i] * scores[turn][i] / ROTATIONS;
            }
        }
        double up = pooled(scores[0], variances, score -> score > 0);
        double down = pooled(scores[0], variances, score -> score < 0);
        double[] statistics = Arrays.stream(scores)
                .mapToDouble(own -> pooled(own, variances, score -> true))
                .toArray();
        return new Response.Evidence(tailProbability(statistics), up >= down);
    }

    /**
     * The signed root of each stretch's deviance against the baseline; of the data as they are, without a generator.
     */
    private double[] scores(@Nullable RandomGenerator random) {
        double[] running = new double[bins + 1];
        for (Train train : trains) {
            int turn = random == null ? 0 : random.nextInt(bins);
            for (int i = 0; i < train.bins.length; i++) {
                int bin = train.bins[i] + turn;
                running[1 + (bin < bins ? bin : bin - bins)] += train.weights[i];
            }
        }
        for (int bin = 0; bin < bins; bin++) {
            running[bin + 1] += running[bin];
        }
        double base = running[baseline.to] - running[baseline.from];
        return stretches.stream()
                .mapToDouble(stretch -> {
                    double count = running[stretch.to] - running[stretch.from];
                    double expected = (count + base) * stretch.length() / (stretch.length() + baseline.length());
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
            sum += counted.test(scores[i])
                    ? stretches.get(i).length() * Math.exp(Math.min(500, SHARPNESS * square))
                    : 0;
        }
        return Math.log(sum);
    }

    /** That of the first statistic among all. */
    private static double tailProbability(double[] statistics) {
        long reached = Arrays.stream(statistics)
                .filter(value -> value >= statistics[0])
                .count();
        if (reached > 1) {
            return reached / (double) ROTATIONS;
        }
        double[] sorted = Arrays.stream(statistics).skip(1).sorted().toArray();
        int last = sorted.length - 1;
        double excess =
                Arrays.stream(sorted, last + 1 - TOP, last + 1).average().orElseThrow() - sorted[last - TOP];
        return Math.max(Double.MIN_NORMAL, Math.exp((sorted[last] - statistics[0]) / excess) / ROTATIONS);
    }
}
