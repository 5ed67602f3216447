package org.barsplines.bench.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.Trace;

/**
 * Traces with their known kinds.
 *
 * @param traces the traces
 * @param labels one for each trace; all the same if none are known
 */
public record LabelledTraces(List<Trace> traces, List<String> labels) {
    private static final double SLOW_CORRELATION = 0.95;
    private static final double SLOW_SHARE = 0.03;

    /** From the columns curve, x, y and perhaps label. */
    public static LabelledTraces read(Path path) {
        DataFile file = DataFile.read(path);
        List<DataFile> curves = file.splitBy("curve");
        return new LabelledTraces(
                curves.stream()
                        .map(rows -> Trace.of(rows.first("curve"), rows.column("x"), rows.column("y")))
                        .toList(),
                curves.stream()
                        .map(rows -> file.names().contains("label") ? rows.first("label") : "")
                        .toList());
    }

    /** Peaks of two kinds in turn, one of which rises faster than it falls, with independent noise. */
    public static LabelledTraces peaks(int count, int points, RandomGenerator random) {
        double[] x = new Domain(0, 2).grid(points);
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double peak = random.nextDouble(0.7, 1.2);
            double rise = i % 2 == 0 ? 0.16 : 0.07;
            traces.add(Trace.of(
                    "c" + i,
                    x,
                    Arrays.stream(x)
                            .map(at -> Math.exp(-Math.pow((at - peak) / (at < peak ? rise : 0.32 - rise), 2) / 2)
                                    + 0.1 * random.nextGaussian())
                            .toArray()));
        }
        return new LabelledTraces(
                traces,
                IntStream.range(0, count).mapToObj(i -> String.valueOf(i % 2)).toList());
    }

    /** Adds noise of 3% of the range of all traces, whose correlation is 0.95 at a hundredth of a trace. */
    public LabelledTraces withSlowNoise(RandomGenerator random) {
        double[] all = traces.stream()
                .flatMapToDouble(trace -> Arrays.stream(trace.y()))
                .toArray();
        double size = SLOW_SHARE
                * (Arrays.stream(all).max().orElseThrow()
                        - Arrays.stream(all).min().orElseThrow());
        List<Trace> noisy = new ArrayList<>();
        for (Trace trace : traces) {
            double[] y = trace.y();
            double correlation = Math.pow(SLOW_CORRELATION, 100.0 / (y.length - 1));
            double noise = random.nextGaussian();
            for (int j = 0; j < y.length; j++) {
                noise = correlation * noise + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
                y[j] += size * noise;
            }
            noisy.add(Trace.of(trace.name(), trace.x(), y));
        }
        return new LabelledTraces(noisy, labels);
    }

    int kinds() {
        return Set.copyOf(labels).size();
    }

    /** The number of traces that have the commonest label of their shape. */
    public long correct(MsimFit fit) {
        return counts(i -> fit.assignments().get(i).shape()).stream()
                .mapToLong(Collections::max)
                .sum();
    }

    /** Hubert and Arabie's adjusted Rand index: 1 if the groups are the kinds, and 0 by chance. */
    double agreement(IntUnaryOperator group) {
        double[][] pairs = new double[2][2];
        for (int i = 0; i < labels.size(); i++) {
            for (int j = 0; j < i; j++) {
                pairs[labels.get(i).equals(labels.get(j)) ? 1 : 0][
                        group.applyAsInt(i) == group.applyAsInt(j) ? 1 : 0]++;
            }
        }
        double alike = pairs[1][0] + pairs[1][1];
        double together = pairs[0][1] + pairs[1][1];
        double chance = alike * together / (alike + pairs[0][0] + pairs[0][1]);
        return (pairs[1][1] - chance) / ((alike + together) / 2 - chance);
    }

    /** For each group, how many of its traces have each label. */
    private List<Collection<Long>> counts(IntUnaryOperator group) {
        return IntStream.range(0, labels.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        group::applyAsInt, Collectors.groupingBy(labels::get, Collectors.counting())))
                .values()
                .stream()
                .map(Map::values)
                .toList();
    }
}
