package org.barsplines.bench.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the mean squared error of the default fit on the study designs. */
@Command(name = "study", description = "Measure accuracy on the study designs.")
public final class Studies implements Runnable {
    @Option(names = "--data", description = "The folder of data files (default: bars-bench/data).")
    Path data = Path.of("bars-bench", "data");

    @Parameters(description = "The designs (default: smooth peak jump).")
    List<String> designs = List.of("smooth", "peak", "jump");

    @Override
    public void run() {
        for (String design : designs) {
            Sample errors =
                    Sample.of(DataFile.read(data.resolve("study-" + design + ".csv")).splitBy("replicate").stream()
                            .mapToDouble(Studies::error)
                            .toArray());
            System.out.printf(Locale.ROOT, "%s: %.4g%n", design, errors.mean());
        }
    }

    private static double error(DataFile replicate) {
        double[] x = replicate.column("x");
        double[] truth = replicate.column("truth");
        List<Estimate> fitted = NormalBars.builder()
                .build()
                .fit(Observations.of(x, replicate.column("y")))
                .curve()
                .estimates(x, 0.95);
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.pow(fitted.get(i).mean() - truth[i], 2))
                .average()
                .orElseThrow();
    }
}
