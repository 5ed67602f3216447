package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.Mgcv;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Estimate;
import org.jspecify.annotations.Nullable;

/** Predictive intervals on real curves, with every fifth row held back in turn. */
final class HoldOutStudy {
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
            List<Fold> folds = Fold.all(data);
            table.row(
                    curve.name,
                    cell(folds, ours(folds, "auto")),
                    cell(folds, ours(folds, "plain")),
                    peer == null ? "" : cell(folds, theirs(peer, curve.kind, true, folds)),
                    peer == null ? "" : cell(folds, theirs(peer, curve.kind, false, folds)));
        }
    }

    /** For each fold, the predictions of the rows that it holds back. */
    private static List<List<Estimate>> ours(List<Fold> folds, String noise) {
        return folds.parallelStream()
                .map(fold -> fold.predict(fold.analysis().set("noise", noise).fit(fold.kept())))
                .toList();
    }

    private static List<List<Estimate>> theirs(Mgcv peer, NoiseKind kind, boolean adaptive, List<Fold> folds)
            throws IOException {
        List<Mgcv.Fit> fits = peer.fitFolds(
                Mgcv.Smooth.usual(kind.name(), adaptive, folds.get(0).data()), folds);
        return IntStream.range(0, folds.size())
                .mapToObj(i -> folds.get(i).heldBack(fits.get(i).predictions()))
                .toList();
    }

    private static String cell(List<Fold> folds, List<List<Estimate>> predictions) {
        double score = 0;
        int covered = 0;
        for (int fold = 0; fold < folds.size(); fold++) {
            double[] y = folds.get(fold).targets();
            for (int row = 0; row < y.length; row++) {
                Estimate interval = predictions.get(fold).get(row);
                double missed = Math.max(0, Math.max(interval.lower() - y[row], y[row] - interval.upper()));
                score += interval.upper() - interval.lower() + MISS_CHARGE * missed;
                covered += missed == 0 ? 1 : 0;
            }
        }
        int size = folds.get(0).data().y().length;
        return Markdown.figure(score / size) + " (" + Markdown.figure(100.0 * covered / size) + ")";
    }
}
