package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Tbass;
import org.barsplines.tbass.TbassFit;

/** TBASS on Friedman's function. */
public final class SurfaceStudy {
    private SurfaceStudy() {}

    static void run(PrintWriter out, Path folder, int seeds) {
        Markdown table = new Markdown(
                out,
                List.of(
                        "over " + seeds + " seeds",
                        "root mean squared error",
                        "% of test points covered",
                        "two seeds differ by"));
        for (String name : List.of("friedman-1pct", "friedman-10pct")) {
            DataFile train = DataFile.read(folder.resolve(name + ".csv"));
            DataFile test = DataFile.read(folder.resolve(name + "-test.csv"));
            double[] truth = test.column("truth");
            double[][] figures = new double[2][seeds];
            List<TbassFit> firstTwo = new ArrayList<>();
            for (int seed = 0; seed < seeds; seed++) {
                TbassFit fit = Tbass.builder().seed(seed + 1).build().fit(inputs(train), train.column("y"));
                List<Estimate> estimates = fit.surface().estimates(inputs(test), 0.95);
                for (int i = 0; i < truth.length; i++) {
                    Estimate estimate = estimates.get(i);
                    figures[0][seed] += Math.pow(estimate.mean() - truth[i], 2) / truth.length;
                    figures[1][seed] +=
                            estimate.lower() <= truth[i] && truth[i] <= estimate.upper() ? 100.0 / truth.length : 0;
                }
                figures[0][seed] = Math.sqrt(figures[0][seed]);
                if (seed < 2) {
                    firstTwo.add(fit);
                }
            }
            table.row(
                    name,
                    Markdown.meanAndError(figures[0]),
                    Markdown.meanAndError(figures[1]),
                    seeds < 2 ? "" : Markdown.figure(disagreement(firstTwo, inputs(test))));
        }
    }

    /** The root mean square difference of two fits' predictions, in posterior standard deviations. */
    static double disagreement(List<TbassFit> two, Inputs at) {
        List<List<Sample>> rows = two.stream()
                .map(fit -> Pointwise.summarise(
                        fit.draws().all().size(),
                        at.size(),
                        fit.surface().values(at),
                        (values, row) -> Sample.of(values)))
                .toList();
        return Math.sqrt(IntStream.range(0, at.size())
                .mapToDouble(row -> {
                    Sample first = rows.get(0).get(row);
                    Sample second = rows.get(1).get(row);
                    return 2
                            * Math.pow(
                                    (first.mean() - second.mean())
                                            / Math.hypot(first.standardDeviation(), second.standardDeviation()),
                                    2);
                })
                .average()
                .orElseThrow());
    }

    public static Inputs inputs(DataFile file) {
        Inputs.Builder inputs = Inputs.builder();
        file.names().stream()
                .filter(name -> name.startsWith("x"))
                .forEach(name -> inputs.continuous(name, file.column(name)));
        return inputs.build();
    }
}
