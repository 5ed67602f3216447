package org.barsplines.core.knots;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Knots;

/** Draws from the default prior on knots as the documentation states it, with none of the code that scores it. */
public final class StatedKnotPrior {
    /** A row of the documentation's table, with the log probability of each number of knots. */
    private record Part(double share, double[] sizes, int shape, int crowd, int closeness, double drift) {}

    private static final List<Part> PARTS = List.of(
            new Part(0.35, sizes(0, k -> -k * Math.log(2)), 12, 0, 1, 0),
            new Part(0.35, power(1, 14, 41), 12, 0, 1, 0),
            new Part(0.18, power(1, 4, 16), 2, 5, 8, 0),
            new Part(0.1, power(1, 3, 13), 1, 3, 20, 0),
            new Part(0.02, power(12, 12, 26), 1, 0, 1, 0.4));

    private StatedKnotPrior() {}

    private static double[] power(int fewest, double rise, double fall) {
        return sizes(fewest, k -> rise * Math.log(k) - fall * Math.log(k + 15));
    }

    /** Beyond 200 knots there is under a millionth of the mass. */
    private static double[] sizes(int fewest, IntToDoubleFunction log) {
        return IntStream.rangeClosed(0, 200)
                .mapToDouble(k -> k < fewest ? Double.NEGATIVE_INFINITY : log.applyAsDouble(k))
                .toArray();
    }

    public static Knots draw(RandomGenerator random) {
        Part part = PARTS.get(Variates.category(
                PARTS.stream().mapToDouble(each -> Math.log(each.share)).toArray(), random));
        int k = Variates.category(part.sizes, random);
        double[] gaps = DoubleStream.generate(Variates.gammas(part.shape, random))
                .limit(k + 1)
                .toArray();
        int start = part.crowd < k ? 1 + random.nextInt(k - part.crowd) : 0;
        for (int i = 0; i < part.crowd && part.crowd < k; i++) {
            gaps[start + i] /= part.closeness;
        }
        for (int i = 1; i <= k && part.drift > 0; i++) {
            gaps[i] = gaps[i - 1] * Math.exp(part.drift * random.nextGaussian());
        }
        Arrays.parallelPrefix(gaps, Double::sum);
        return Knots.of(Arrays.stream(gaps, 0, k).map(end -> end / gaps[k]).toArray());
    }
}
