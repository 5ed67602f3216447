package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.core.summary.Estimate;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Tbass;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** How often TBASS's intervals hold a true quantile, under noise that is not asymmetric Laplace. */
final class QuantileStudy {
    private static final int ROWS = 500;
    private static final int TEST_ROWS = 100;

    private QuantileStudy() {}

    private record Law(String name, RealDistribution errors, boolean widens) {
        double quantile(double[] x, double probability) {
            return 2 * Math.sin(4 * x[0])
                    + 3 * x[1] * x[1]
                    + (widens ? 0.2 + 0.8 * x[0] : 0.5) * errors.inverseCumulativeProbability(probability);
        }
    }

    static void run(PrintWriter out, int replicates) {
        Markdown table = new Markdown(out, List.of("noise", "quantile", "covered, %", "root mean squared error"));
        for (Law law : List.of(
                new Law("Normal", new NormalDistribution(), false),
                new Law("t, 3 degrees of freedom", new TDistribution(3), false),
                new Law("exponential", new ExponentialDistribution(1), false),
                new Law("Normal, widening fivefold", new NormalDistribution(), true))) {
            for (double probability : new double[] {0.1, 0.5, 0.9}) {
                List<double[]> rows = IntStream.range(0, replicates)
                        .parallel()
                        .mapToObj(seed -> measure(law, probability, new SplittableRandom(seed)))
                        .toList();
                IntFunction<String> column = index -> Markdown.meanAndError(
                        rows.stream().mapToDouble(row -> row[index]).toArray());
                table.row(law.name, String.valueOf(probability), column.apply(0), column.apply(1));
            }
        }
    }

    /** Two starts of each chain are enough for coverage. */
    private static double[] measure(Law law, double probability, RandomGenerator random) {
        IntFunction<double[][]> points = count ->
                Stream.generate(() -> random.doubles(3).toArray()).limit(count).toArray(double[][]::new);
        double[][] x = points.apply(ROWS);
        double[][] test = points.apply(TEST_ROWS);
        double[] y = Arrays.stream(x)
                .mapToDouble(row -> law.quantile(row, random.nextDouble()))
                .toArray();
        List<Estimate> estimates = Tbass.builder()
                .errors(ScaleMixture.quantile(probability))
                .threads(1)
                .iterations(9000)
                .build()
                .fit(Inputs.ofRows(x), y)
                .surface()
                .estimates(Inputs.ofRows(test), Scores.LEVEL);
        double covered = 0;
        double squares = 0;
        for (int row = 0; row < TEST_ROWS; row++) {
            double truth = law.quantile(test[row], probability);
            covered += estimates.get(row).lower() <= truth
                            && truth <= estimates.get(row).upper()
                    ? 1
                    : 0;
            squares += Math.pow(estimates.get(row).mean() - truth, 2);
        }
        return new double[] {100 * covered / TEST_ROWS, Math.sqrt(squares / TEST_ROWS)};
    }
}
