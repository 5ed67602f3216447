package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.analysis.Analysis;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.Mgcv;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.jspecify.annotations.Nullable;

/** Predictive intervals on real curves, with every fifth row held back in turn. */
final class HoldOutStudy {
    private static final int FOLDS = 5;

    /** The interval score charges 2/α for the distance by which a point is missed. */
    private static final double MISS_CHARGE = 2 / (1 - Scores.LEVEL);

    /** Each data set's file and columns, with the kind of noise that mgcv is told. */
    private static final List<Curve> CURVES = List.of(
            new Curve("motorcycle", "times", "accel", Noise.VARYING),
            new Curve("lidar", "range", "logratio", Noise.VARYING),
            new Curve("ehec-weekly", "t", "cases", Noise.OVERDISPERSED));

    private record Curve(String name, String x, String y, NoiseKind kind) {}

    private HoldOutStudy() {}

    /** Scores those of the curves that the folder has. */
    static void run(PrintWriter out, Path folder, @Nullable Mgcv peer) throws IOException {
        Markdown table = new Markdown(
                out,
                List.of("interval score (% covered)", "default", "plain noise", "mgcv, adaptive", "mgcv, thin plate"));
        for (Curve curve : CURVES) {
            Path file = folder.resolve(curve.name + ".csv");
            if (!Files.exists(file)) {
                table.row(curve.name, "no " + file, "", "", "");
                continue;
            }
            DataFile rows = DataFile.read(file);
            double[] y = rows.column(curve.y);
            Replicate data = new Replicate(rows.column(curve.x), y, y, curve.kind.equals(Noise.OVERDISPERSED) ? 1 : 0);
            table.row(
                    curve.name,
                    cell(y, ours(data, "auto")),
                    cell(y, ours(data, "plain")),
                    peer == null ? "" : cell(y, theirs(peer, curve.kind, true, data)),
                    peer == null ? "" : cell(y, theirs(peer, curve.kind, false, data)));
        }
    }

    private static boolean isHeldBack(int fold, int row) {
        return row % FOLDS == fold;
    }

    /** For each fold, the predictions of all rows. */
    private static List<List<Estimate>> ours(Replicate data, String noise) {
        int size = data.x().length;
        Data all = Data.of(
                Sheet.builder(size).add("x", data.x()).add("e", row -> 1).build());
        return IntStream.range(0, FOLDS)
                .mapToObj(fold -> {
                    int[] kept = IntStream.range(0, size)
                            .filter(row -> !isHeldBack(fold, row))
                            .toArray();
                    Sheet fitted = Sheet.builder(kept.length)
                            .add("x", row -> data.x()[kept[row]])
                            .add("y", row -> data.y()[kept[row]])
                            .add("e", row -> 1)
                            .build();
                    // With an exposure of 1, the rows that are held back leave no wider bins.
                    Analysis analysis =
                            data.isCounts() ? Analysis.named("poisson").set("exposure", "e") : Analysis.named("normal");
                    Sheet predicted = analysis.set("x", "x")
                            .set("y", "y")
                            .set("noise", noise)
                            .fit(Data.of(fitted))
                            .model()
                            .predict(all);
                    double[] means = predicted.numbers("mean");
                    double[] lower = predicted.numbers("predictive_lower");
                    double[] upper = predicted.numbers("predictive_upper");
                    return IntStream.range(0, size)
                            .mapToObj(row -> new Estimate(means[row], lower[row], upper[row]))
                            .toList();
                })
                .toList();
    }

    private static List<List<Estimate>> theirs(Mgcv peer, NoiseKind kind, boolean adaptive, Replicate data)
            throws IOException {
        return peer.told(kind, adaptive, Collections.nCopies(FOLDS, data), HoldOutStudy::isHeldBack)
                .predictions();
    }

    private static String cell(double[] y, List<List<Estimate>> folds) {
        double score = 0;
        int covered = 0;
        for (int row = 0; row < y.length; row++) {
            Estimate interval = folds.get(row % FOLDS).get(row);
            double missed = Math.max(0, Math.max(interval.lower() - y[row], y[row] - interval.upper()));
            score += interval.upper() - interval.lower() + MISS_CHARGE * missed;
            covered += missed == 0 ? 1 : 0;
        }
        return Markdown.figure(score / y.length) + " (" + Markdown.figure(100.0 * covered / y.length) + ")";
    }
}
