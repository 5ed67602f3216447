package org.barsplines.bench.study;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Result;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.Scratch;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Tbass;
import org.jspecify.annotations.Nullable;

/** TBASS on real tables, over their splits, beside R's BASS. */
final class TableStudy {
    private static final List<String> TABLES = List.of("yacht", "energy", "concrete");
    private static final String BASS =
            "library(BASS); d <- read.csv('fitted.csv'); new <- read.csv('held.csv'); p <- ncol(d); set.seed(1);"
                    + " fit <- bass(d[-p], d[[p]], verbose = FALSE); f <- predict(fit,"
                    + " new[-p]); y <- f + rnorm(length(f), sd = sqrt(fit$s2));"
                    + " write(rbind(colMeans(f), apply(y, 2, quantile, c(0.025, 0.975))), 'results', 1)";

    private TableStudy() {}

    /** Each table is NAME.csv, with the response last, and NAME-splits.csv with the columns split and test_row. */
    static void run(PrintWriter out, Path folder, List<String> names, int splits, @Nullable String rscript)
            throws IOException {
        Markdown table = new Markdown(
                out,
                List.of(
                        "table",
                        "splits",
                        "root mean squared error",
                        "covered, %",
                        "converged, %",
                        "two seeds differ by",
                        "BASS's error",
                        "covered, %"));
        for (String name : names.isEmpty() ? TABLES : names) {
            DataFile all = DataFile.read(folder.resolve(name + ".csv"));
            List<DataFile> parts = DataFile.read(folder.resolve(name + "-splits.csv")).splitBy("split").stream()
                    .limit(splits)
                    .toList();
            double[][] figures = new double[5][parts.size()];
            double disagreement = 0;
            for (int split = 0; split < parts.size(); split++) {
                Set<Integer> held = Arrays.stream(parts.get(split).column("test_row"))
                        .mapToObj(row -> (int) row - 1)
                        .collect(Collectors.toSet());
                Sheet fitted = rows(all, row -> !held.contains(row));
                Sheet test = rows(all, held::contains);
                double[] y = test.numbers(response(test));
                Result result = fit(fitted);
                Sheet predicted = result.model().predict(Data.of(test));
                score(
                        y,
                        predicted.numbers("mean"),
                        predicted.numbers("predictive_lower"),
                        predicted.numbers("predictive_upper"),
                        figures[0],
                        figures[1],
                        split);
                figures[2][split] = result.summary().converged() ? 100 : 0;
                disagreement = split > 0 ? disagreement : disagreement(fitted, test);
                if (rscript != null) {
                    double[] peer = bass(rscript, fitted, test);
                    IntFunction<double[]> part = offset -> IntStream.range(0, y.length)
                            .mapToDouble(row -> peer[3 * row + offset])
                            .toArray();
                    score(y, part.apply(0), part.apply(1), part.apply(2), figures[3], figures[4], split);
                }
            }
            table.row(
                    name,
                    String.valueOf(parts.size()),
                    Markdown.meanAndError(figures[0]),
                    Markdown.meanAndError(figures[1]),
                    Markdown.meanAndError(figures[2]),
                    Markdown.figure(disagreement),
                    rscript == null ? "" : Markdown.meanAndError(figures[3]),
                    rscript == null ? "" : Markdown.meanAndError(figures[4]));
        }
    }

    private static String response(Sheet rows) {
        return rows.columns().get(rows.columns().size() - 1);
    }

    private static Sheet rows(DataFile all, IntPredicate wanted) {
        int[] kept = IntStream.range(0, all.column(all.names().get(0)).length)
                .filter(wanted)
                .toArray();
        Sheet.Builder sheet = Sheet.builder(kept.length);
        for (String name : all.names()) {
            double[] values = all.column(name);
            sheet.add(name, row -> values[kept[row]]);
        }
        return sheet.build();
    }

    private static Result fit(Sheet rows) {
        return Analysis.named("tbass")
                .set("y", response(rows))
                .set("no-report", true)
                .onWarning(warning -> {})
                .fit(Data.of(rows));
    }

    private static double disagreement(Sheet fitted, Sheet test) {
        return SurfaceStudy.disagreement(
                IntStream.of(1, 2)
                        .mapToObj(seed -> Tbass.builder()
                                .seed(seed)
                                .build()
                                .fit(inputs(fitted), fitted.numbers(response(fitted))))
                        .toList(),
                inputs(test));
    }

    private static Inputs inputs(Sheet rows) {
        Inputs.Builder inputs = Inputs.builder();
        rows.columns().stream()
                .filter(name -> !name.equals(response(rows)))
                .forEach(name -> inputs.continuous(name, rows.numbers(name)));
        return inputs.build();
    }

    private static void score(
            double[] y, double[] mean, double[] lower, double[] upper, double[] errors, double[] covered, int split) {
        errors[split] = Math.sqrt(IntStream.range(0, y.length)
                .mapToDouble(row -> Math.pow(y[row] - mean[row], 2))
                .average()
                .orElseThrow());
        covered[split] = 100.0
                * IntStream.range(0, y.length)
                        .filter(row -> lower[row] <= y[row] && y[row] <= upper[row])
                        .count()
                / y.length;
    }

    /** Each test row's mean and predictive interval. */
    private static double[] bass(String rscript, Sheet fitted, Sheet test) throws IOException {
        try (Scratch scratch = new Scratch()) {
            for (Map.Entry<String, Sheet> file :
                    Map.of("fitted.csv", fitted, "held.csv", test).entrySet()) {
                try (OutputStream out = Files.newOutputStream(scratch.file(file.getKey()))) {
                    file.getValue().writeCsv(out, true);
                }
            }
            scratch.run(List.of(rscript, "-e", BASS), Map.of());
            return Files.readAllLines(scratch.file("results")).stream()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }
}
