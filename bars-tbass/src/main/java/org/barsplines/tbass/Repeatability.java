package org.barsplines.tbass;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.MonteCarloError;
import org.barsplines.core.summary.Sample;
import org.barsplines.tbass.internal.surface.SurfaceValues;

/** Judges a run by what is read from it: predictions and Sobol indices. */
final class Repeatability {
    /** Two runs then differ by √2 times this, and by a little more away from the data. */
    private static final double PREDICTION_LIMIT = 0.09;

    private static final double SOBOL_LIMIT = 0.15;
    /** A share of variance that is known to within this is known well enough. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    private static final int LISTED_ROWS = 10;
    private static final int JUDGED_ROWS = 100;
    private static final int SOBOL_DRAWS = 400;

    private Repeatability() {}

    static Diagnostics diagnose(Draws<Surface> draws, Inputs inputs) {
        Map<String, Sample> listed = TbassFit.scalars(draws);
        int[] few = spreadOver(inputs.size(), LISTED_ROWS);
        List<Sample> values = valuesAt(few, draws, inputs);
        IntStream.range(0, few.length).forEach(i -> listed.put("fitted[" + (few[i] + 1) + "]", values.get(i)));
        Sensitivity sensitivity =
                new Sensitivity(inputs.descriptions(), thinned(draws, SOBOL_DRAWS / draws.chainCount()));
        List<Sample> indices = IntStream.range(0, inputs.descriptions().size())
                .boxed()
                .flatMap(input -> Stream.of(sensitivity.main(input), sensitivity.total(input)))
                .filter(index -> index.mean() > NEGLIGIBLE_SHARE)
                .toList();
        return Diagnostics.of(listed)
                .judgedBy(List.of(
                        MonteCarloError.of(
                                "predictions",
                                valuesAt(spreadOver(inputs.size(), JUDGED_ROWS), draws, inputs),
                                0,
                                PREDICTION_LIMIT),
                        MonteCarloError.of("Sobol indices", indices, NEGLIGIBLE_SHARE, SOBOL_LIMIT)));
    }

    /** At most so many evenly spread draws of each chain. */
    static <D> Draws<D> thinned(Draws<D> draws, int perChain) {
        int[] kept = spreadOver(draws.perChain(), Math.max(1, perChain));
        return Draws.of(IntStream.range(0, draws.chainCount())
                .mapToObj(chain ->
                        Arrays.stream(kept).mapToObj(draws.chain(chain)::get).toList())
                .toList());
    }

    private static int[] spreadOver(int size, int most) {
        int count = Math.min(most, size);
        return IntStream.range(0, count)
                .map(i -> (int) ((i + 0.5) * size / count))
                .toArray();
    }

    private static List<Sample> valuesAt(int[] rows, Draws<Surface> draws, Inputs inputs) {
        double[][] columns = Arrays.stream(inputs.columns())
                .map(column -> Sorting.permute(column, rows))
                .toArray(double[][]::new);
        Draws<double[]> values = draws.map(surface -> SurfaceValues.of(surface, columns, 0, rows.length));
        return IntStream.range(0, rows.length)
                .mapToObj(i -> values.sample(all -> all[i]))
                .toList();
    }
}
