package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;

/** Accuracy and calibration of the curve models. Data sets are fitted in parallel. */
final class CurveStudies {
    private static final double LEVEL = 0.95;
    private static final int BAND_POINTS = 200;
    private static final int PEAK_POINTS = 100_001;

    private CurveStudies() {}

    static void accuracy(PrintWriter out, Map<String, List<Replicate>> designs, Map<String, Method> methods) {
        Markdown table = new Markdown(
                out,
                Stream.concat(Stream.of("mean squared error"), methods.keySet().stream())
                        .toList());
        designs.forEach((name, replicates) -> table.row(Stream.concat(
                        Stream.of(name), methods.values().stream().map(method -> errors(method, replicates)))
                .toList()));
    }

    private static String errors(Method method, List<Replicate> replicates) {
        double[] errors = replicates.parallelStream()
                .flatMapToDouble(data -> {
                    try {
                        return method.estimate(data).stream().mapToDouble(data::squaredError);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toArray();
        return errors.length == 0 ? "" : Markdown.meanAndError(errors);
    }

    static void coverage(PrintWriter out, List<String> names, int count) {
        Markdown table = new Markdown(
                out, List.of("% of " + count + " data sets", "pointwise", "band", "peak location", "converged"));
        for (String name : names) {
            TestFunction function = Catalogue.function(name);
            double peak = Arrays.stream(new Domain(0, 1).grid(PEAK_POINTS))
                    .boxed()
                    .max(Comparator.comparingDouble(function::value))
                    .orElseThrow();
            List<double[]> covered = Catalogue.simulate(function, count).parallelStream()
                    .map(data -> covered(data, peak))
                    .toList();
            table.row(Stream.concat(
                            Stream.of(name),
                            IntStream.range(0, 4)
                                    .mapToObj(part -> Markdown.meanAndError(covered.stream()
                                            .mapToDouble(shares -> 100 * shares[part])
                                            .toArray())))
                    .toList());
        }
    }

    private static double[] covered(Replicate data, double peak) {
        CurveFit fit = data.fit();
        List<Estimate> estimates = fit.curve().estimates(data.x(), LEVEL);
        List<Interval> band = fit.curve().band(data.x(), LEVEL);
        double[] truth = data.truth();
        return new double[] {
            IntStream.range(0, truth.length)
                            .filter(i -> estimates.get(i).lower() <= truth[i]
                                    && truth[i] <= estimates.get(i).upper())
                            .count()
                    / (double) truth.length,
            IntStream.range(0, truth.length).allMatch(i -> band.get(i).contains(truth[i])) ? 1 : 0,
            fit.peak().location().interval(LEVEL).contains(peak) ? 1 : 0,
            fit.diagnostics().converged() ? 1 : 0
        };
    }

    /** How often two data sets from one curve are said to differ. */
    static void falseDifferences(PrintWriter out, List<String> names, int pairs) {
        Markdown table = new Markdown(out, List.of("% of " + pairs + " pairs", "the band excludes zero"));
        double[] x = new Domain(0, 1).grid(BAND_POINTS);
        for (String name : names) {
            List<Replicate> data = Catalogue.simulate(Catalogue.function(name), 2 * pairs);
            table.row(
                    name,
                    Markdown.meanAndError(IntStream.range(0, pairs)
                            .parallel()
                            .mapToObj(pair -> new CurveDifference(
                                    data.get(2 * pair).fit().curve(),
                                    data.get(2 * pair + 1).fit().curve()))
                            .mapToDouble(difference -> CurveDifference.separations(x, difference.band(x, LEVEL))
                                            .isEmpty()
                                    ? 0
                                    : 100)
                            .toArray()));
        }
    }
}
