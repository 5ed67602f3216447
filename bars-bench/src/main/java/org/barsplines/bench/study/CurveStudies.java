package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurveSummary;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;

/** Accuracy and calibration of the curve models. Data sets are fitted in parallel. */
final class CurveStudies {
    private static final double LEVEL = 0.95;
    private static final int BAND_POINTS = 200;

    private CurveStudies() {}

    static void accuracy(PrintWriter out, Map<String, List<Replicate>> designs, Map<String, Contender> contenders) {
        Markdown table = new Markdown(
                out,
                Stream.concat(Stream.of("mean squared error"), contenders.keySet().stream())
                        .toList());
        designs.forEach((name, replicates) -> table.row(Stream.concat(
                        Stream.of(name), contenders.values().stream().map(one -> errors(one, replicates)))
                .toList()));
    }

    private static String errors(Contender contender, List<Replicate> replicates) {
        try {
            return cell(contender.errors(replicates));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static String cell(double[] values) {
        return values.length == 0 ? "" : Markdown.meanAndError(values);
    }

    static void coverage(PrintWriter out, Map<String, Design> designs, ToIntFunction<Design> count) {
        List<String> measures =
                List.of("pointwise, %", "band, %", "peak location, %", "converged, %", "mean squared error");
        Markdown table = new Markdown(
                out,
                Stream.of(List.of("design"), measures, List.of("data sets"))
                        .flatMap(List::stream)
                        .toList());
        designs.forEach((name, design) -> {
            OptionalDouble peak = design.peak();
            List<double[]> results = design.replicates(count.applyAsInt(design)).parallelStream()
                    .map(data -> measure(data, peak))
                    .toList();
            List<String> row = new ArrayList<>(List.of(name));
            IntStream.range(0, measures.size())
                    .mapToObj(part ->
                            results.stream().mapToDouble(result -> result[part]).filter(value -> !Double.isNaN(value)))
                    .forEach(values -> row.add(cell(values.toArray())));
            row.add(String.valueOf(results.size()));
            table.row(row);
        });
    }

    /** One data set's part in each column of the coverage table; NaN where there is nothing to cover. */
    private static double[] measure(Replicate data, OptionalDouble peak) {
        CurveFit fit = data.fit();
        CurveSummary curve = fit.curve().summarise(data.x(), LEVEL);
        List<Estimate> estimates = curve.estimates();
        double[] truth = data.truth();
        Interval location = fit.peak().location().interval(LEVEL);
        return new double[] {
            100.0
                    * IntStream.range(0, truth.length)
                            .filter(i -> estimates.get(i).lower() <= truth[i]
                                    && truth[i] <= estimates.get(i).upper())
                            .count()
                    / truth.length,
            percent(IntStream.range(0, truth.length)
                    .allMatch(i -> curve.band().get(i).contains(truth[i]))),
            peak.isPresent() ? percent(location.contains(peak.getAsDouble())) : Double.NaN,
            percent(fit.diagnostics().converged()),
            data.squaredError(estimates.stream().mapToDouble(Estimate::mean).toArray())
        };
    }

    private static double percent(boolean happened) {
        return happened ? 100 : 0;
    }

    /** How often two data sets from one curve are said to differ. */
    static void falseDifferences(PrintWriter out, Map<String, Design> designs, int pairs) {
        Markdown table = new Markdown(out, List.of("% of " + pairs + " pairs", "the band excludes zero"));
        for (Map.Entry<String, Design> design : designs.entrySet()) {
            List<Replicate> data = design.getValue().replicates(2 * pairs);
            double[] observed = data.get(0).x();
            double[] x = new Domain(observed[0], observed[observed.length - 1]).grid(BAND_POINTS);
            table.row(
                    design.getKey(),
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
