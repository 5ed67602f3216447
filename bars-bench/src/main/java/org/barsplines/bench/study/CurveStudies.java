package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.spline.Domain;

/** Accuracy and calibration of the curve models. Data sets are fitted in parallel. */
final class CurveStudies {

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

    static void coverage(
            PrintWriter out, Map<String, Design> designs, ToIntFunction<Design> count, List<Double> levels) {
        Markdown table = new Markdown(
                out,
                List.of(
                        "design",
                        "pointwise, %",
                        "band, %",
                        "peak location, %",
                        "converged, %",
                        "plain noise chosen, %",
                        "model passes, %",
                        "mean squared error",
                        "data sets"));
        designs.forEach((name, design) -> {
            OptionalDouble peak = design.peak();
            List<List<Scores>> bySet = design.replicates(count.applyAsInt(design)).parallelStream()
                    .map(data -> {
                        CurveFit fit = data.fit();
                        return levels.stream()
                                .map(level -> Scores.of(fit, data, peak, level))
                                .toList();
                    })
                    .toList();
            IntStream.range(0, levels.size())
                    .forEach(i -> coverageRow(
                            table,
                            name,
                            levels.get(i),
                            bySet.stream().map(set -> set.get(i)).toList()));
        });
    }

    private static void coverageRow(Markdown table, String name, double level, List<Scores> scores) {
        table.row(
                level == Scores.LEVEL ? name : name + " at " + level,
                Scores.mean(scores, Scores::pointwise),
                Scores.percent(scores, Scores::inBand),
                Scores.mean(scores, Scores::peak),
                Scores.percent(scores, Scores::converged),
                Scores.percent(scores, one -> one.noise().isEmpty()),
                Scores.percent(scores, Scores::passes),
                Scores.mean(scores, Scores::squaredError),
                String.valueOf(scores.size()));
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
                            .mapToDouble(difference -> CurveDifference.separations(x, difference.band(x, Scores.LEVEL))
                                            .isEmpty()
                                    ? 0
                                    : 100)
                            .toArray()));
        }
    }
}
