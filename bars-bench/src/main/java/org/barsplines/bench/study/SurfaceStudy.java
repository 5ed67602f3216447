package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.summary.Estimate;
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
                        "largest R-hat"));
        for (String name : List.of("friedman-1pct", "friedman-10pct")) {
            DataFile train = DataFile.read(folder.resolve(name + ".csv"));
            DataFile test = DataFile.read(folder.resolve(name + "-test.csv"));
            double[] truth = test.column("truth");
            double[][] figures = new double[3][seeds];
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
                figures[2][seed] = fit.diagnostics().maxRhat();
            }
            table.row(Stream.concat(Stream.of(name), Arrays.stream(figures).map(Markdown::meanAndError))
                    .toList());
        }
    }

    public static Inputs inputs(DataFile file) {
        Inputs.Builder inputs = Inputs.builder();
        file.names().stream()
                .filter(name -> name.startsWith("x"))
                .forEach(name -> inputs.continuous(name, file.column(name)));
        return inputs.build();
    }
}
