package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.core.curve.Response;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Sample;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.Onset;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.poisson.Rotations;

/** The bias and coverage of onsets, among simulated responses that are found. */
final class OnsetStudy {
    private static final int TRIALS = 40;
    private static final double BASE = 10;
    private static final Domain BASELINE = new Domain(0, 0.2);
    private static final double START = 0.25;
    private static final double RISE = 0.02;
    private static final double DECAY = 0.3;
    private static final double ONSET = START + RISE / 4;

    private OnsetStudy() {}

    static void run(PrintWriter out, int sets) {
        Markdown table = new Markdown(
                out,
                List.of(
                        "peak over baseline",
                        "responds",
                        "covered, %",
                        "clear",
                        "their bias, ms",
                        "their error, ms",
                        "covered, %"));
        for (double gain : new double[] {1.5, 2, 3, 6}) {
            List<Sample> onsets = IntStream.range(0, sets)
                    .parallel()
                    .mapToObj(seed -> onset(gain, seed))
                    .flatMap(Optional::stream)
                    .toList();
            List<Sample> clear = onsets.stream()
                    .filter(onset -> Onset.isClear(onset.interval(Scores.LEVEL), new Domain(BASELINE.upper(), 1)))
                    .toList();
            double[] errors = clear.stream()
                    .mapToDouble(onset -> 1000 * (onset.quantile(0.5) - ONSET))
                    .toArray();
            table.row(
                    String.valueOf(gain),
                    onsets.size() + " of " + sets,
                    covered(onsets),
                    String.valueOf(clear.size()),
                    mean(Arrays.stream(errors)),
                    mean(Arrays.stream(errors).map(Math::abs)),
                    covered(clear));
        }
    }

    private static String covered(List<Sample> onsets) {
        return mean(onsets.stream()
                .mapToDouble(onset -> onset.interval(Scores.LEVEL).contains(ONSET) ? 100 : 0));
    }

    private static String mean(DoubleStream values) {
        double[] all = values.toArray();
        return all.length < 2 ? "" : Markdown.meanAndError(all);
    }

    private static Optional<Sample> onset(double gain, int seed) {
        DoubleUnaryOperator rate = time -> BASE
                * (1
                        + (gain - 1)
                                * Math.max(
                                        0, Math.min((time - START) / RISE, Math.exp((START + RISE - time) / DECAY))));
        EventTimes events =
                EventTimes.ofTrials(Neuron.poisson(TRIALS, rate, BASE * gain, new SplittableRandom(seed)), 0, 1);
        Response.Evidence evidence = Rotations.test(events, BASELINE, seed);
        if (evidence.tailProbability() > 1 - Scores.LEVEL) {
            return Optional.empty();
        }
        PoissonFit fit = PoissonBars.builder().threads(1).build().fit(events);
        double summit = new Response(fit.curve(), events.window(), BASELINE)
                .departure(evidence.up())
                .summit();
        return Optional.of(Onset.of(
                events.binned(0.001),
                fit.tempering(),
                BASELINE,
                Response.searched(events.window(), BASELINE),
                summit,
                evidence.up()));
    }
}
