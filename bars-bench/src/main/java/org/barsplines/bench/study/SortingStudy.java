package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.clustering.MultiKMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.barsplines.bench.Markdown;
import org.barsplines.msim.Coefficients;
import org.barsplines.msim.Msim;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.Trace;
import org.hipparchus.analysis.interpolation.LinearInterpolator;

/** MSIM on real traces, beside k-means, which is told the number of kinds and gets the traces aligned to one shape. */
final class SortingStudy {
    private static final int MOST_SHAPES = 6;
    private static final int GRID = 100;
    private static final int K_MEANS_STARTS = 50;

    private SortingStudy() {}

    private record Aligned(int trace, List<Double> values) implements Clusterable {
        @Override
        public double[] getPoint() {
            return values.stream().mapToDouble(value -> value).toArray();
        }
    }

    static void run(PrintWriter out, List<Path> files, int seeds) {
        Markdown table = new Markdown(
                out, List.of("traces", "K by seed", "converged", "seconds", "kinds", "agreement", "k-means"));
        for (Path file : files) {
            LabelledTraces set = LabelledTraces.read(file);
            long started = System.nanoTime();
            List<MsimFit> fits = IntStream.rangeClosed(1, seeds)
                    .mapToObj(seed -> Msim.builder()
                            .shapes(1, MOST_SHAPES)
                            .seed(seed)
                            .build()
                            .fit(set.traces()))
                    .toList();
            double seconds = (System.nanoTime() - started) / 1e9 / seeds;
            double agreement = fits.stream()
                    .mapToDouble(
                            fit -> set.agreement(i -> fit.assignments().get(i).shape()))
                    .average()
                    .orElseThrow();
            table.row(
                    String.valueOf(file.getFileName()),
                    MixtureStudy.each(fits, MsimFit::shapeCount),
                    MixtureStudy.count(fits, fit -> fit.diagnostics().converged()),
                    Markdown.figure(seconds),
                    set.kinds() == 1 ? "" : String.valueOf(set.kinds()),
                    set.kinds() == 1 ? "" : Markdown.figure(agreement),
                    set.kinds() == 1 ? "" : Markdown.figure(kMeans(set)));
        }
    }

    private static double kMeans(LabelledTraces set) {
        MsimFit fit = Msim.builder().shapes(1).iterations(500).build().fit(set.traces());
        double[] grid = fit.shapeRange(0).orElseThrow().grid(GRID);
        List<Aligned> aligned = IntStream.range(0, set.traces().size())
                .mapToObj(i -> new Aligned(
                        i,
                        align(
                                set.traces().get(i),
                                fit.assignments().get(i).coefficients(),
                                fit.flags().get(i).equals(Optional.of(MsimFit.Flag.FLAT)),
                                grid)))
                .toList();
        List<CentroidCluster<Aligned>> clusters = new MultiKMeansPlusPlusClusterer<>(
                        new KMeansPlusPlusClusterer<Aligned>(
                                set.kinds(), -1, new EuclideanDistance(), new Well19937c(1)),
                        K_MEANS_STARTS)
                .cluster(aligned);
        int[] groups = new int[aligned.size()];
        IntStream.range(0, clusters.size())
                .forEach(k -> clusters.get(k).getPoints().forEach(point -> groups[point.trace()] = k));
        return set.agreement(i -> groups[i]);
    }

    /** The trace's x must increase. It is constant beyond its ends, and zero if it is flat. */
    private static List<Double> align(Trace trace, Coefficients placed, boolean flat, double[] grid) {
        double[] x = trace.x();
        DoubleUnaryOperator line = new LinearInterpolator().interpolate(x, trace.y())::value;
        return Arrays.stream(grid)
                .map(u -> Math.max(x[0], Math.min(x[x.length - 1], placed.m() + u / placed.c())))
                .mapToObj(at -> flat ? 0 : (line.applyAsDouble(at) - placed.b()) / placed.a())
                .toList();
    }
}
