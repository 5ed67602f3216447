package org.barsplines.msim.internal.curve;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Sample;

/**
 * A trace averaged down to a number of points. Most bins are of even size. The rest come from halving those within
 * which the trace changes by more than its noise, so a brief event in a long record keeps its detail.
 */
final class Bins {
    private static final double EVEN_SHARE = 0.6;
    /** In standard deviations of a bin's sum of squares. It keeps the noise from choosing its own bins. */
    private static final double MARGIN = 4;

    final double[] x;
    final double[] y;
    final double[] counts;
    final double scatter;

    private record Bin(int from, int to, double mean, double squares) {
        static Bin of(double[] y, int from, int to) {
            double mean = average(y, from, to);
            double squares = 0;
            for (int j = from; j < to; j++) {
                squares += (y[j] - mean) * (y[j] - mean);
            }
            return new Bin(from, to, mean, squares);
        }

        int size() {
            return to - from;
        }

        double excess(double noise) {
            return squares - noise * (size() - 1 + MARGIN * Math.sqrt(2.0 * (size() - 1)));
        }
    }

    /** The points must be in order of x. */
    Bins(double[] allX, double[] allY, int most) {
        List<Bin> bins = allY.length <= most ? even(allY, allY.length) : refined(allY, most);
        x = bins.stream().mapToDouble(bin -> average(allX, bin.from, bin.to)).toArray();
        y = bins.stream().mapToDouble(Bin::mean).toArray();
        counts = bins.stream().mapToDouble(Bin::size).toArray();
        scatter = bins.stream().mapToDouble(Bin::squares).sum();
    }

    private static double average(double[] values, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += values[j];
        }
        return sum / (to - from);
    }

    private static List<Bin> even(double[] y, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Bin.of(y, (int) ((long) i * y.length / count), (int) ((i + 1L) * y.length / count)))
                .toList();
    }

    private static List<Bin> refined(double[] y, int most) {
        List<Bin> even = even(y, (int) Math.ceil(EVEN_SHARE * most));
        double noise = Sample.of(even.stream()
                        .filter(bin -> bin.size() > 1)
                        .mapToDouble(bin -> bin.squares / (bin.size() - 1))
                        .toArray())
                .quantile(0.5);
        PriorityQueue<Bin> bins = new PriorityQueue<>(
                Comparator.comparingDouble((Bin bin) -> -bin.excess(noise)).thenComparingInt(Bin::from));
        bins.addAll(even);
        while (bins.size() < most && bins.element().excess(noise) > 0) {
            Bin worst = bins.remove();
            int middle = (worst.from + worst.to) >>> 1;
            bins.add(Bin.of(y, worst.from, middle));
            bins.add(Bin.of(y, middle, worst.to));
        }
        return bins.stream().sorted(Comparator.comparingInt(Bin::from)).toList();
    }
}
